n = 10 -- @slider 1..200

-- The m-th candidate takes any place among the first m with
-- equal probability. Place 1 is the best, and a hire costs 1.
{-@ interview :: {m:Int | m > 0} -> ProperDist () @-}
interview m = do
  place <- uniform [1 .. m]
  when (place == 1) (pay 1)

{-@ main :: {d:ProperDist () | expectCost d = harmonic n} @-}
main = one_hire |> forM_ [1 .. n] interview

-- # The proof

-- The loop's cost is the sum of these.
{-@ one_hire :: {m:Int | m > 0}
      -> {expectCost (interview m) = 1 / m} @-}
one_hire m =
  thm_sum_first 1 m hired |> thm_sum_constant 2 m 0 hired
  where
    hired place = if place == 1 then 1 else 0
