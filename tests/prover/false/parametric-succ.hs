-- false: next refuted
-- `succ` makes a new value of any type.
{-@ next :: x:a -> {v:a | v = x} @-}
next x = succ x
