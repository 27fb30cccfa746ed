-- false: c refuted
{-@ c :: n:Nat -> {d:ProperDist () | expectCost d <= 4 * n} @-}
c 0 = dunit ()
c n = tick (n/4) (c (n-1))
