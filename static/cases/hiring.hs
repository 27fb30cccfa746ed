n = 10 -- @slider 1..200

-- The m-th candidate takes any place among the first m with
-- equal probability. Place 1 is the best, and a hire costs 1.
interview m = do
  place <- uniform [1 .. m]
  when (place == 1) (pay 1)

{-@ main :: {d:ProperDist () | expectCost d = harmonic n} @-}
main = forM_ [1 .. n] interview
