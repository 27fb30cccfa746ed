-- false: bad refuted
-- `outer` draws from geo through another local function, so its values have no greatest.
{-@ top :: d:Dist Int -> Nat @-}
top d = case peel d of
  NoOutcome -> 0
  Outcome _ x _ rest -> max (x + 1) (top rest)

{-@ beyond :: d:Dist Int -> {k:Int | k >= top d} -> {probOf k d = 0} @-}
beyond d k = case peel d of
  NoOutcome -> ()
  Outcome _ _ _ rest -> beyond rest k

{-@ bad :: {0 = 1} @-}
bad = beyond (outer 0) (top (outer 0)) |> geo_prob (top (outer 0)) |> ()
  where
    outer k = if k <= 0 then inner 0 else outer (k - 1)
    inner k = if k <= 0 then geo else inner (k - 1)
