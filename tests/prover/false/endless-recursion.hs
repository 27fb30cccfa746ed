-- false: spin unknown
-- The call repeats its argument, so there is never a result.
{-@ spin :: Int -> {v:Int | v = 42} @-}
spin n = spin n
