-- false: wrong unknown
-- The bound in the claim on `same` is itself infinite here.
{-@ lazy walk @-}
{-@ walk :: Int -> SubDist Int @-}
walk n = if n == 0 then dunit 0 else tick 1 (bernoulli 0.5 (walk (n - 1)) (walk (n + 1)))
{-@ same :: d:Dist Int -> {r:Dist Int | expectCost r <= expectCost d} @-}
same d = d
{-@ wrong :: {expectCost (same (walk 1)) < expectCost (same (walk 1)) + 1} @-}
wrong = ()
