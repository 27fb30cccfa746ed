{-@ hire :: n:Nat -> {d:ProperDist () | expectCost d = harmonic n} @-}
hire n = mapM_ (\i -> bernoulli (1 / i) (pay 1) (dunit ())) [1..n]

{-@ lazy retry @-}
{-@ retry :: {p:Real | 0 < p && p <= 1} -> {d:ProperDist () | expectCost d = 1 / p} @-}
retry p = tick 1 (bernoulli p (dunit ()) (retry p))
{-@ cc :: {n:Nat | n > 0} -> {d:ProperDist () | expectCost d = n * harmonic n} @-}
cc n = forM_ [1..n] (\i -> retry (i / n))
