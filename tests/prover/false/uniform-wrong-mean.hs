-- false: die refuted
-- The mean of 1 to n is (n + 1) / 2.
{-@ die :: {n:Int | n > 0} -> {d:ProperDist Int | expectVal toReal d = n / 2} @-}
die n = uniformBind 1 n dunit
