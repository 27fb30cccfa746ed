-- false: retry refuted
-- The expected cost is 3, which is just above the bound.
{-@ lazy retry @-}
{-@ retry :: {d:Dist () | expectCost d <= 2.99} @-}
retry = tick 1 (bernoulli (1 / 3) (dunit ()) retry)
