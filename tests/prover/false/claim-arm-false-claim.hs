-- false: wrong refuted
-- The claim on `bad` is false, though only an arm that the result never takes mentions it.
{-@ bad :: x:Int -> {v:Int | v > x && v < x} @-}
bad x = x
{-@ none :: x:Int -> {v:Maybe Int | case v of { Nothing -> True; Just y -> bad x > y }} @-}
none x = Nothing
{-@ wrong :: x:Int -> {0 = 1} @-}
wrong x = none x |> ()
