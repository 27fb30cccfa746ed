-- The mean of a binomial distribution.
{-@ binomial :: {p:Real | 0 <= p && p <= 1} -> n:Nat
      -> {d:ProperDist (Range 0 n) | expectVal toReal d = n * p} @-}
binomial p 0 = dunit 0
binomial p n = bernoulli p (fMap (+ 1) rest) rest
  where
    rest = binomial p (n - 1)
