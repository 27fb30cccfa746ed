-- false: main refuted
-- The assumption is true, but its function makes up a new value.
{-@ assume next :: a -> a @-}
next x = succ x

{-@ step :: a -> a @-}
step x = next x

{-@ main :: {v:Int | v = 1} @-}
main = step 1
