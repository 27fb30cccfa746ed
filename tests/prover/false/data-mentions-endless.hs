-- false: main unknown
-- The refinement of the field is a paradox.
liar :: Int -> Bool
liar n = not (liar n)

{-@ data Odd = Odd {v:Int | liar v} @-}

{-@ main :: Odd @-}
main = Odd 0
