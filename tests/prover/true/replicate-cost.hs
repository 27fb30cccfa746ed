-- n draws at a cost of 1 each give a list of length n.
{-@ flips :: n:Nat -> {d:ProperDist {l:[Bool] | len l = n} | expectCost d = n} @-}
flips n = replicateM n (tick 1 (coin 0.5))
