-- Repeating a one-sided test n times leaves an error of 1/2^n.
{-@ fooled :: n:Nat -> {d:ProperDist Bool | probOf True d = 1 / pow 2 n} @-}
fooled 0 = dunit True
fooled n = bernoulli 0.5 (dunit False) (fooled (n - 1))
