-- false: main refuted
-- The function is applied to the result of its first application, which is 0.
{-@ twice :: (a -> a) -> a -> a @-}
twice f x = f (f x)

{-@ main :: Int @-}
main = twice (\n -> 1 `div` n) 2
