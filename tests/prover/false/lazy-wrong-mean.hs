-- false: retry refuted
-- A fair coin needs two tosses on average.
{-@ lazy retry @-}
{-@ retry :: {d:ProperDist () | expectCost d = 1} @-}
retry = tick 1 (bernoulli 0.5 (dunit ()) retry)
