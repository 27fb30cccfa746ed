-- false: positive refuted
-- The logarithm of a number below 1 is negative.
{-@ positive :: {x:Real | x > 0} -> {log2 x >= 0} @-}
positive _ = ()
