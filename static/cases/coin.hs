p = 0.5 -- @slider 0..1 step 0.05

data Side = Heads | Tails

{-@ main :: {d:ProperDist Side
      | expectCost d = p + 3 * (1 - p)} @-}
main = bernoulli p
  (tick 1 (dunit Heads))
  (tick 3 (dunit Tails))
