-- The sum of the first n powers of a number.
{-@ series :: q:Real -> n:Nat -> {(1 - q) * finSum 0 (n - 1) (pow q) = 1 - pow q n} @-}
series q n = if n == 0 then () else series q (n - 1)
