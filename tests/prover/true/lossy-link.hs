-- Each of n packets is sent again until it arrives.
{-@ lazy send @-}
{-@ send :: {p:Real | 0 < p && p <= 1} -> n:Nat -> {d:ProperDist () | expectCost d = n / p} @-}
send p 0 = dunit ()
send p n = tick 1 (bernoulli p (send p (n - 1)) (send p n))
