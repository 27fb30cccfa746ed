-- The sum of two dice: its range, its mean and its likeliest value.
{-@ twoDice :: {d:ProperDist (Range 2 12) | expectVal toReal d = 7 && probOf 7 d = 1/6} @-}
twoDice = do
  a <- uniform [1 .. 6]
  b <- uniform [1 .. 6]
  return (a + b)
