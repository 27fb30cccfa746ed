-- If half of the rounds halve the problem, the work is at most 4n.
{-@ lazy shrink @-}
{-@ shrink :: n:Nat -> {d:ProperDist () | expectCost d <= 4 * n} @-}
shrink 0 = dunit ()
shrink n = tick n (bernoulli 0.5 (shrink (n `div` 2)) (shrink n))
