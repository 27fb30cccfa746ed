-- false: half refuted
-- `div` rounds down, not towards 0.
{-@ half :: n:Int -> {div (0 - n) 2 = 0 - div n 2} @-}
half _ = ()
