-- false: main refuted
-- The result comes from a function inside the data.
data Source a = Source (Int -> a)

{-@ pick :: a -> Source a -> a @-}
pick _ (Source f) = f 0

{-@ main :: {v:Int | v = 1} @-}
main = pick 1 (Source id)
