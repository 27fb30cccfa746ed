-- One tick for each step down to 0.
{-@ countdown :: n:Nat -> {d:ProperDist () | expectCost d = n} @-}
countdown 0 = dunit ()
countdown n = tick 1 (countdown (n - 1))
