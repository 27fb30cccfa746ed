-- false: sign refuted
-- What the hint gives in one branch does not hold in the other.
{-@ above :: {n:Int | n > 0} -> {n >= 1} @-}
above _ = ()

{-@ sign :: n:Int -> {v:Int | n >= 1} @-}
sign n = 1 + (if n > 0 then above n |> 1 else 0)
