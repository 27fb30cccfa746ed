-- false: main refuted
-- The lemma holds for positive numbers only.
{-@ grows :: {n:Int | n > 0} -> {2 * n > n} @-}
grows _ = ()

{-@ main :: n:Nat -> {v:Int | v > n} @-}
main n = grows n |> 2 * n
