-- false: main unknown
-- The two assumptions together would prove anything.
{-@ assume large :: {n:Int | n > 10 ^ 3} -> {n > 2 * 10 ^ 3} @-}
large _ = ()

{-@ assume small :: {n:Int | n > 10 ^ 3} -> {n < 2 * 10 ^ 3} @-}
small _ = ()

{-@ main :: {n:Int | n > 10 ^ 3} -> {v:Int | v = 0} @-}
main n = large n |> small n |> n
