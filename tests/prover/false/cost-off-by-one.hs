-- false: steps refuted
-- The base case pays too.
{-@ steps :: n:Nat -> {d:ProperDist () | expectCost d <= n} @-}
steps 0 = pay 1
steps n = tick 1 (steps (n - 1))
