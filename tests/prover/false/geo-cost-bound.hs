-- false: main refuted
-- Paying the drawn value costs 1 on average.
{-@ main :: {d:Dist () | expectCost d <= 0.5} @-}
main = bind geo pay
