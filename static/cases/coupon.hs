n = 6 -- @slider 1..200

-- There are `kinds` kinds of coupon, and i are still missing.
-- Each purchase costs 1. If it brings nothing new, we are back
-- where we were: a loop, which Tossup solves exactly.
{-@ lazy collect @-}
{-@ collect :: kinds:Nat -> {i:Nat | i <= kinds}
      -> {d:ProperDist () | expectCost d = kinds * harmonic i} @-}
collect kinds 0 = dunit ()
collect kinds i = tick 1 $
  bernoulli (i / kinds)
    (collect kinds (i - 1))
    (collect kinds i)

{-@ main :: {d:ProperDist () | expectCost d = n * harmonic n} @-}
main = collect n n
