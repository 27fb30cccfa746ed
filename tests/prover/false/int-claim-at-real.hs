-- false: main refuted
-- The claim speaks of `Int`s, and says nothing of this call.
next :: Num a => a -> a -> a
{-@ next :: x:Int -> {y:Int | x < y} -> {v:Int | v <= y} @-}
next x _ = x + 1

{-@ main :: {v:Real | v <= 0.5} @-}
main = next 0 0.5
