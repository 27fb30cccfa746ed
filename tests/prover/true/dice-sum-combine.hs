-- The mean of n dice, added with combine.
{-@ dice :: n:Nat -> {d:ProperDist Int | expectVal toReal d = 3.5 * n} @-}
dice 0 = dunit 0
dice n = combine (+) (uniform [1 .. 6]) (dice (n - 1))
