-- false: climb unknown
-- The metric would fall only if the function had a value.
{-@ climb :: n:Int -> Nat / [climb n] @-}
climb n = 1 + climb (n + 1)
