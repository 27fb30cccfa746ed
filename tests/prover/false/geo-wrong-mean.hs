-- false: main unknown
-- The mean of `geo` is 1.
{-@ main :: {d:Dist Int | expectVal toReal d = 2} @-}
main = geo
