-- false: absurd unknown
-- The claim equates a number with a function that has no value.
grow :: Int -> Int
grow n = grow n + 1

{-@ absurd :: n:Int -> {grow n = 42} @-}
absurd _ = ()
