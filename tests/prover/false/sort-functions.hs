-- false: main refuted
-- Functions cannot be compared, so they cannot be sorted.
{-@ main :: Nat @-}
main = length (sort [(+ 1), (+ 2)])
