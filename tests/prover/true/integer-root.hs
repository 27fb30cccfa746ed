-- Bisection finds the whole square root.
{-@ type Root N = {r:Nat | r * r <= N && N < (r + 1) * (r + 1)} @-}

{-@ bisect :: n:Nat -> {lo:Nat | lo * lo <= n} -> {hi:Int | lo < hi && n < hi * hi}
      -> Root n / [hi - lo] @-}
bisect n lo hi
  | hi == lo + 1 = lo
  | mid * mid <= n = bisect n mid hi
  | otherwise = bisect n lo mid
  where
    mid = (lo + hi) `div` 2

{-@ root :: n:Nat -> Root n @-}
root n = bisect n 0 (n + 1)
