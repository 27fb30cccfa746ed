-- false: remainder refuted
-- The remainder has the sign of the divisor.
{-@ remainder :: Int -> {b:Int | b /= 0} -> Nat @-}
remainder a b = a `mod` b
