-- The mean of a die with any number of sides.
{-@ die :: {n:Int | n >= 1} -> {d:ProperDist (Range 1 n) | expectVal toReal d = (n + 1) / 2} @-}
die n = uniform [1 .. n]
