-- false: main refuted
-- The claim on `next` holds for `Int`, and is used at `Real`.
next :: Num a => a -> a -> a
{-@ next :: x:a -> {y:a | x < y} -> {v:a | v <= y} @-}
next x _ = x + 1

{-@ main :: {v:Real | v <= 0.5} @-}
main = next 0 0.5
