-- Trying until success takes 1/p attempts.
{-@ lazy retry @-}
{-@ retry :: {p:Real | 0 < p && p <= 1} -> {d:ProperDist () | expectCost d = 1 / p} @-}
retry p = tick 1 (bernoulli p (dunit ()) (retry p))
