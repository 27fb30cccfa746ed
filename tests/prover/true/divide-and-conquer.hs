-- Splitting 2^k items in halves, at a linear price, costs k 2^k.
{-@ solve :: k:Nat -> {d:ProperDist () | expectCost d = k * 2 ^ k} @-}
solve 0 = return ()
solve k = solve (k - 1) >> solve (k - 1) >> pay (2 ^ k)
