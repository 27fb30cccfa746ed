-- A fair walk stays where it started, on average.
{-@ walk :: x:Int -> n:Nat -> {d:ProperDist Int | expectVal toReal d = x} @-}
walk x 0 = dunit x
walk x n = bernoulli 0.5 (walk (x + 1) (n - 1)) (walk (x - 1) (n - 1))
