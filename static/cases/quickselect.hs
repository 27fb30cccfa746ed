n = 9 -- @slider 1..60
place = 5 -- @slider 1..60

k = min place n

-- The j-th smallest key, counting from 1.
select j keys = do
  pivot <- uniform keys
  pay (length keys - 1)
  let below = filter (< pivot) keys
      above = filter (> pivot) keys
  case compare j (length below + 1) of
    LT -> select j below
    EQ -> return pivot
    GT -> select (j - length below - 1) above

-- Knuth's closed form.
comparisons =
  2 * (n + 3 + (n + 1) * harmonic n
       - (k + 2) * harmonic k
       - (n + 3 - k) * harmonic (n + 1 - k))

{-@ main :: {d:ProperDist {found:Int | found = k}
      | expectCost d = comparisons} @-}
main = select k [1 .. n]
