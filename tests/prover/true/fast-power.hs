-- Squaring computes a power.
{-@ power :: b:Real -> e:Nat -> {r:Real | r = pow b e} @-}
power b e
  | e == 0 = 1
  | even e = let h = power b (e `div` 2) in thm_pow_add b (e `div` 2) (e `div` 2) |> h * h
  | otherwise = b * power b (e - 1)
