-- false: main unknown
-- The claim follows from a lemma that fails at 1000.
{-@ small :: n:Nat -> {n /= 10 ^ 3} @-}
small _ = ()

{-@ main :: n:Nat -> {v:Int | v /= 10 ^ 3} @-}
main n = small n |> n
