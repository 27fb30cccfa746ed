-- Two heads in a row take at most six flips on average.
{-@ lazy streak @-}
{-@ streak :: k:Range 0 2 -> {d:SubDist () | expectCost d <= 6 - k * (k + 1)} @-}
streak 2 = dunit ()
streak k = tick 1 (bernoulli 0.5 (streak (k + 1)) (streak 0))
