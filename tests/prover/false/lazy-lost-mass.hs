-- false: retry refuted
-- A quarter of each turn is dropped.
{-@ lazy retry @-}
{-@ retry :: ProperDist () @-}
retry = bernoulli 0.5 (dunit ()) (bernoulli 0.5 never retry)
