-- false: main unknown
-- The expected value is -1.
{-@ main :: {d:Dist Int | expectVal (\k -> 0 - k) d <= -2} @-}
main = geo
