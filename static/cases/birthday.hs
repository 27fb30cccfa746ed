n = 23 -- @slider 1..80

days = 365

-- So far, `inside` people have different birthdays.
{-@ enter :: Range 0 n -> ProperDist Bool @-}
enter inside
  | inside == n = dunit False
  | otherwise   =
      bernoulli (inside / days) (dunit True) (enter (inside + 1))

allDifferent = product [days - n + 1 .. days] / days ^ n

-- @value fromEnum
{-@ main :: {d:ProperDist Bool
      | expectVal fromEnum d = 1 - allDifferent} @-}
main = shared 0 |> enter 0

-- # The proof

-- By induction, for the people still outside.
{-@ shared :: i:Range 0 n -> {expectVal fromEnum (enter i) = 1
      - product [days - n + 1 .. days - i] / days ^ (n - i)} @-}
shared i
  | i == n    = ()
  | otherwise =
      last_factor (days - n + 1) (days - i) |> shared (i + 1)

{-@ last_factor :: lo:Int -> {hi:Int | lo <= hi}
      -> {product [lo .. hi] = product [lo .. hi - 1] * hi} @-}
last_factor lo hi =
  if lo == hi then () else last_factor (lo + 1) hi
