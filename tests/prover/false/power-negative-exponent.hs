-- false: power refuted
-- `^` takes no negative exponent.
{-@ power :: Int -> Nat @-}
power e = 2 ^ e
