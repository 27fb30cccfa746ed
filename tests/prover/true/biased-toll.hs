-- Each of n gates charges its toll with probability p.
{-@ tolls :: {p:Real | 0 <= p && p <= 1} -> n:Nat
      -> {d:ProperDist () | expectCost d = n * p} @-}
tolls p 0 = dunit ()
tolls p n = bernoulli p (tick 1 (tolls p (n - 1))) (tolls p (n - 1))
