-- false: main refuted
-- The helper works for every type, but `succ` makes a new value.
bump :: a -> Int -> a
bump x k = if k <= 0 then succ x else bump x (k - 1)

{-@ main :: {v:Int | v = 1} @-}
main = bump 1 1
