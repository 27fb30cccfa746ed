-- Probing a table with k of m slots taken needs m / (m - k) tries.
{-@ lazy probe @-}
{-@ probe :: m:Nat -> {k:Nat | k < m} -> {d:ProperDist () | expectCost d = m / (m - k)} @-}
probe m k = do
  slot <- tick 1 (uniform [1 .. m])
  if slot <= k then probe m k else return ()
