-- false: main unknown
-- The list has no end, and so no length.
{-@ main :: Nat @-}
main = let ones = 1 : ones in length ones
