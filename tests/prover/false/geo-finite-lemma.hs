-- false: absurd refuted
-- Only a finite distribution has a value above all of its own.
{-@ top :: Dist Int -> Nat @-}
top d = case peel d of
  NoOutcome -> 0
  Outcome _ x _ rest -> max (x + 1) (top rest)

{-@ gap :: d:Dist Int -> {k:Int | k >= top d} -> {probOf k d = 0} @-}
gap d k = case peel d of
  NoOutcome -> ()
  Outcome _ _ _ rest -> gap rest k

{-@ absurd :: {0 = 1} @-}
absurd = gap geo (top geo) |> geo_prob (top geo)
