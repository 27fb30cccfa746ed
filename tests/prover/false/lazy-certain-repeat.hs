-- false: retry refuted
-- With p = 0 every turn repeats.
{-@ lazy retry @-}
{-@ retry :: {p:Real | 0 <= p && p <= 1} -> ProperDist () @-}
retry p = tick 1 (bernoulli p (dunit ()) (retry p))
