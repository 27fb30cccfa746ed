-- A walk that drifts towards 0 gets there in at most 2n steps on average.
{-@ lazy walk @-}
{-@ walk :: n:Nat -> {d:SubDist () | expectCost d <= 2 * n} @-}
walk 0 = dunit ()
walk n = tick 1 (bernoulli 0.75 (walk (n - 1)) (walk (n + 1)))
