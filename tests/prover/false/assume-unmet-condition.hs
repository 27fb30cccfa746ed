-- false: main refuted
-- The assumption covers positive numbers only.
{-@ assume cube :: {n:Int | n > 0} -> {n * n * n > 0} @-}
cube _ = ()

{-@ main :: Int -> {v:Int | v > 0} @-}
main n = cube n |> n * n * n
