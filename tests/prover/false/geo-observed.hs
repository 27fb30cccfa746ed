-- false: main unknown
-- Dropping the value 0 loses half of the mass.
{-@ main :: ProperDist () @-}
main = bind geo (\k -> observe (k > 0))
