-- false: main refuted
-- The result comes from the function, not from the plain argument.
{-@ twice :: (a -> a) -> a -> a @-}
twice f x = f (f x)

{-@ main :: {v:Int | v = 0} @-}
main = twice (+ 1) 0
