-- false: hire refuted
{-@ hire :: n:Nat -> ProperDist () @-}
hire n = forM_ [0 .. n] (\i -> bernoulli (1 / i) (pay 1) (dunit ()))
