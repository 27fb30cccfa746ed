-- A local loop with an accumulator and a claim of its own.
{-@ sumTo :: n:Nat -> {v:Int | 2 * v = n * (n + 1)} @-}
sumTo n = go 0 0
  where
    {-@ go :: i:Range 0 n -> {acc:Int | 2 * acc = i * (i + 1)} -> {v:Int | 2 * v = n * (n + 1)} / [n - i] @-}
    go i acc
      | i == n = acc
      | otherwise = go (i + 1) (acc + i + 1)
