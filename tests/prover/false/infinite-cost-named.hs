-- false: wrong unknown
-- A fair walk's expected cost is infinite, so neither side is the less.
{-@ lazy walk @-}
{-@ walk :: Int -> SubDist Int @-}
walk n = if n == 0 then dunit 0 else tick 1 (bernoulli 0.5 (walk (n - 1)) (walk (n + 1)))
{-@ steps :: Real @-}
steps = expectCost (walk 1)
{-@ wrong :: {steps < steps + 1} @-}
wrong = ()
