-- false: main unknown
-- The drawn value is `geo` itself, whose mass is 1.
{-@ wrap :: Dist Int -> Dist (Dist Int) @-}
wrap d = dunit d

{-@ main :: Dist {d:Dist Int | sumProb d < 1} @-}
main = wrap geo
