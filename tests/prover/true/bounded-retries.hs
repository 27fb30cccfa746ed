-- At most n attempts with a fair coin cost 2 - 2/2^n.
{-@ attempt :: n:Nat -> {d:ProperDist Bool | expectCost d = 2 - 2 * pow 0.5 n} @-}
attempt 0 = dunit False
attempt n = tick 1 (bernoulli 0.5 (dunit True) (attempt (n - 1)))
