-- false: wrong refuted
-- `spin` does not end, though only an arm that the result never takes mentions it.
spin :: Int -> Int
spin x = spin x + 1
{-@ zero :: x:Int -> {v:Int | if v == 0 then True else spin x > 0} @-}
zero x = 0
{-@ wrong :: x:Int -> {0 = 1} @-}
wrong x = zero x |> ()
