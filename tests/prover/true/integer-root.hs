-- Bisection finds the whole square root.
{-@ bisect :: n:Nat -> {lo:Nat | lo * lo <= n} -> {hi:Int | lo < hi && n < hi * hi}
      -> {r:Nat | r * r <= n && n < (r + 1) * (r + 1)} @-}
bisect n lo hi
  | hi == lo + 1 = lo
  | mid * mid <= n = bisect n mid hi
  | otherwise = bisect n lo mid
  where
    mid = (lo + hi) `div` 2

{-@ root :: n:Nat -> {r:Nat | r * r <= n && n < (r + 1) * (r + 1)} @-}
root n = bisect n 0 (n + 1)
