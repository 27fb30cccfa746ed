-- false: absurd refuted
-- The function finds a missing value of finite distributions only, and is applied to `geo`.
{-@ top :: Dist Int -> Nat @-}
top d = case peel d of
  NoOutcome -> 0
  Outcome _ x _ rest -> max (x + 1) (top rest)

{-@ gap :: d:Dist Int -> {k:Int | k >= top d} -> {probOf k d = 0} @-}
gap d k = case peel d of
  NoOutcome -> ()
  Outcome _ _ _ rest -> gap rest k

{-@ missing :: d:Dist Int -> {k:Nat | probOf k d = 0} @-}
missing d = gap d (top d) |> top d

{-@ refute :: (d:Dist Int -> {k:Nat | probOf k d = 0}) -> {0 = 1} @-}
refute find = geo_prob (find geo)

{-@ absurd :: {0 = 1} @-}
absurd = refute missing |> ()
