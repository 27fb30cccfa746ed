-- Reservoir sampling keeps the first item with probability 1/n.
{-@ sample :: {n:Int | n >= 1} -> {d:ProperDist (Range 1 n) | probOf 1 d = 1 / n} @-}
sample 1 = dunit 1
sample n = bernoulli (1 / n) (dunit n) (sample (n - 1))
