-- A claim that holds over the whole range of a slider.
n = 5 -- @slider 1..50

{-@ main :: {d:ProperDist () | expectCost d = 1 / n && expectCost d <= 1} @-}
main = bernoulli (1 / n) (pay 1) (dunit ())
