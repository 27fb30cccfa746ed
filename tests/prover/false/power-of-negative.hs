-- false: power refuted
-- An odd power of a negative number is negative.
{-@ power :: Int -> Nat -> Nat @-}
power b e = pow b e
