-- false: main unknown
-- The two assumptions together would prove anything.
{-@ assume large :: {n:Int | n > 1000} -> {n > 2000} @-}
large _ = ()

{-@ assume small :: {n:Int | n > 1000} -> {n < 2000} @-}
small _ = ()

{-@ main :: {n:Int | n > 1000} -> {v:Int | v = 0} @-}
main n = large n |> small n |> n
