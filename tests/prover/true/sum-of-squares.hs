-- The closed form of a sum of squares.
{-@ squares :: n:Nat -> {finSum 1 n (\k -> k * k) = n * (n + 1) * (2 * n + 1) / 6} @-}
squares 0 = ()
squares n = squares (n - 1)
