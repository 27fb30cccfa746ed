n = 23 -- @slider 1..80

days = 365

-- So far, `inside` people have different birthdays.
enter inside
  | inside == n = dunit False
  | otherwise   =
      bernoulli (inside / days) (dunit True) (enter (inside + 1))

allDifferent = product [days - n + 1 .. days] / days ^ n

-- @value fromEnum
{-@ main :: {d:ProperDist Bool
      | expectVal fromEnum d = 1 - allDifferent} @-}
main = enter 0
