-- false: main unknown
-- Every approximation has a mass below 1, but the limit does not.
{-@ main :: {d:Dist Int | sumProb d < 1} @-}
main = geo
