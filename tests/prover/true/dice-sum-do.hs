-- The mean and the range of n dice, added in do notation.
{-@ dice :: n:Nat -> {d:ProperDist (Range n (6 * n)) | expectVal toReal d = 7 * n / 2} @-}
dice 0 = return 0
dice n = do
  face <- uniform [1 .. 6]
  rest <- dice (n - 1)
  return (face + rest)
