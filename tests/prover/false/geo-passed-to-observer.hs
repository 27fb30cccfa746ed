-- false: main unknown
-- The function that looks at the mass reaches `geo` as an argument.
{-@ via :: (Dist Int -> Dist ()) -> Dist Int -> Dist () @-}
via f d = f d

judge d = if sumProb d < 1 then dunit () else pay 100

{-@ main :: {d:Dist () | expectCost d <= 0} @-}
main = via judge geo
