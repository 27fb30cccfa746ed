-- false: count refuted
-- This `length` is the file's own.
length _ = -1

{-@ count :: [a] -> Nat @-}
count xs = length xs
