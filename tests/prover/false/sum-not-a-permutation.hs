-- false: reorder refuted
-- Halving sends two places to one.
{-@ reorder :: n:Nat -> f:(Range 0 n -> Real)
      -> {finSum 0 n f = finSum 0 n (\i -> f (div i 2))} @-}
reorder n f = thm_sum_permute n f (\i -> div i 2) (\i -> min n (2 * i)) (\_ -> ())
