-- false: up refuted
-- A tie goes to the even number.
{-@ up :: n:Int -> {round (n + 0.5) = n + 1} @-}
up _ = ()
