-- Step n costs n, so the total is a triangular number.
{-@ passes :: n:Nat -> {d:ProperDist () | expectCost d = n * (n + 1) / 2} @-}
passes n
  | n == 0 = return ()
  | otherwise = do
      pay n
      passes (n - 1)
