-- false: main unknown
-- The program is free under each approximation, and costs 100 under `geo`.
{-@ main :: {d:Dist () | expectCost d <= 0} @-}
main = if sumProb geo < 1 then dunit () else pay 100
