-- false: main unknown
-- `chase` ends for every finite distribution, but under `geo` with a probability of only 0.495.
{-@ top :: Dist Int -> Nat @-}
top d = case peel d of
  NoOutcome -> 0
  Outcome _ x _ rest -> max (x + 1) (top rest)

{-@ below :: d:Dist Int -> {k:Int | k >= top d} -> {r:Dist {v:Int | v < k} | r = d} @-}
below d k = case peel d of
  NoOutcome -> d
  Outcome c x p rest -> unpeel (Outcome c x p (below rest k))

{-@ fit :: d:ProperDist Int -> ProperDist {v:Int | v < top d} @-}
fit d = below d (top d) |> d

{-@ best :: d:ProperDist Int -> j:Nat -> ProperDist {v:Int | v < top d} / [j] @-}
best d j = if j == 0 then fit d else combine max (fit d) (best d (j - 1))

{-@ chase :: d:ProperDist Int -> n:Nat -> ProperDist () / [top d - n] @-}
chase d n = bind (best d (4 ^ n)) (\k -> if k > n then chase d (n + 1) else dunit ())

{-@ start :: ProperDist Int -> ProperDist () @-}
start d = chase d 0

{-@ main :: ProperDist () @-}
main = start geo
