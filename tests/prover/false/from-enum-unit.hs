-- false: main refuted
-- `fromEnum` fails on `()`.
{-@ main :: Nat @-}
main = fromEnum ()
