-- false: same refuted
-- No result is one more than itself.
{-@ same :: n:Int -> {v:Int | v = same n + 1} @-}
same n = n
