-- false: spin unknown
-- The recursive call hides in a function that is applied at once.
{-@ apply :: f:(Int -> {v:Int | v = 1}) -> {v:Int | v = 1} @-}
apply f = f 0

{-@ spin :: Int -> {v:Int | v = 1} @-}
spin n = apply (\_ -> spin n)
