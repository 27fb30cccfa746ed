-- false: a refuted
{-@ a :: {n:Int | n >= 100} -> {d:ProperDist () | expectCost d <= 1} @-}
a n = pay n
