-- false: main refuted
-- This `|>` gives its left side.
a |> _ = a

{-@ main :: {v:Int | v = 2} @-}
main = 1 |> 2
