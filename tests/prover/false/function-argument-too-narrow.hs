-- false: main refuted
-- The function needs a positive number, and may get any natural one.
{-@ inverse :: {n:Int | n > 0} -> Real @-}
inverse n = 1 / n

{-@ atZero :: (Nat -> Real) -> Real @-}
atZero f = f 0

{-@ main :: Real @-}
main = atZero inverse
