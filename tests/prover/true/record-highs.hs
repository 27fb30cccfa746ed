-- Place n holds a new record with probability 1/n.
{-@ records :: n:Nat -> {d:ProperDist () | expectCost d = harmonic n} @-}
records 0 = dunit ()
records n = bernoulli (1 / n) (tick 1 (records (n - 1))) (records (n - 1))
