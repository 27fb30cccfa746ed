k = 2 -- @slider 0..12

-- The paper builds geoFin i from coins, as here: heads ends
-- with 0, and tails adds 1 to what the other coins give.
{-@ coins :: i:Nat
      -> {d:SubDist Nat | sumProb d = 1 - 1 / pow 2 i} @-}
coins 0 = never
coins i = bernoulli 0.5 (dunit 0) (fMap (+ 1) (coins (i - 1)))

-- The four axioms of geo. No approximation meets them all,
-- but the approximations close in on each.
{-@ main :: {d:Dist Nat
      |  expectVal toReal d = 1
      && expectCost d = 0
      && sumProb d = 1
      && probOf k d = 1 / pow 2 (k + 1)} @-}
main = geo
