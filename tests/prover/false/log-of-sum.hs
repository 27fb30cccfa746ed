-- false: mean refuted
-- The inequality of the means has a 2 here, not a 3.
{-@ mean :: {x:Int | 0 < x} -> {y:Int | 0 < y} -> {3 + log2 x + log2 y <= 2 * log2 (x + y)} @-}
mean x y = log2_inequality x y
