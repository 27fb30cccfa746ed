-- false: wrong unknown
-- Both costs are infinite.
{-@ lazy walk @-}
{-@ walk :: Int -> SubDist Int @-}
walk n = if n == 0 then dunit 0 else tick 1 (bernoulli 0.5 (walk (n - 1)) (walk (n + 1)))
{-@ wrong :: {(expectCost (walk 1), 0) /= (expectCost (walk 1) + 1, 0)} @-}
wrong = ()
