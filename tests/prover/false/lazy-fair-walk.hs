-- false: walk unknown
-- A fair walk comes back, but its expected time is infinite.
{-@ lazy walk @-}
{-@ walk :: n:Nat -> {d:Dist () | expectCost d <= 1000 * n} @-}
walk 0 = dunit ()
walk n = tick 1 (bernoulli 0.5 (walk (n - 1)) (walk (n + 1)))
