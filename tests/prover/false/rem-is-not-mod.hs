-- false: same refuted
-- The two differ on negative numbers.
{-@ same :: n:Int -> {rem n 3 = mod n 3} @-}
same _ = ()
