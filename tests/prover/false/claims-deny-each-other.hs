-- false: first refuted
-- Each of the two claims to be the greater.
{-@ first :: n:Nat -> {v:Int | v > second n} @-}
first n = n

{-@ second :: n:Nat -> {v:Int | v > first n} @-}
second n = n
