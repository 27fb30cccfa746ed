-- false: spin refuted
-- The metric seems to fall only because its own definition never ends.
height :: Int -> Int
height n = 1 + abs (height (n + 1))

{-@ spin :: n:Int -> {0 = 1} / [height n] @-}
spin n = spin (n + 1)
