-- false: large refuted
-- The induction runs towards greater numbers.
{-@ large :: n:Nat -> {n > 3} @-}
large n = large (n + 1)
