-- Two players take turns, at different prices.
{-@ first :: n:Nat -> {d:ProperDist () | expectCost d = 3 * n} / [n, 0] @-}
first 0 = dunit ()
first n = tick 1 (second (n - 1))

{-@ second :: n:Nat -> {d:ProperDist () | expectCost d = 3 * n + 2} / [n, 1] @-}
second n = bernoulli 0.5 (tick 4 (first n)) (first n)
