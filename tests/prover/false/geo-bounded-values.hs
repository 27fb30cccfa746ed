-- false: main unknown
-- `geo` gives every natural number.
{-@ main :: Dist {v:Int | v < 100} @-}
main = geo
