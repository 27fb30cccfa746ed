-- Building n towers of geometric height costs 2n.
{-@ towers :: n:Nat -> {d:ProperDist () | expectCost d = 2 * n} @-}
towers 0 = return ()
towers n = do
  height <- geo
  pay (height + 1)
  towers (n - 1)
