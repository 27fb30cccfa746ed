-- false: square refuted
-- The mean of a square is not the square of the mean.
{-@ square :: d:ProperDist Int
      -> {expectVal (\x -> x * x) d = expectVal toReal d * expectVal toReal d} @-}
square _ = ()
