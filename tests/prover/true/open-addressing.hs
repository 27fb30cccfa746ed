-- Probing a table with m slots, k of them full, takes m / (m - k) probes.
{-@ lazy probe @-}
{-@ probe :: m:Nat -> {k:Nat | k < m} -> {d:ProperDist () | expectCost d = m / (m - k)} @-}
probe m k = tick 1 (bernoulli (k / m) (probe m k) (dunit ()))
