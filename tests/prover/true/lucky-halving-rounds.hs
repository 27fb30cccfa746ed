-- If half of the rounds halve the problem, there are at most 2 log2 n.
{-@ lazy shrink @-}
{-@ shrink :: {n:Int | n >= 1} -> {d:ProperDist () | expectCost d <= 2 * log2 n} @-}
shrink 1 = dunit ()
shrink n = tick 1 (bernoulli 0.5 (shrink (n `div` 2)) (shrink n))
