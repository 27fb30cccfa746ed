-- false: apart refuted
-- A sum of products is not a product of sums.
{-@ apart :: n:Nat -> {finSum 1 n (\i -> i * i) = finSum 1 n toReal * finSum 1 n toReal} @-}
apart n = if n == 0 then () else apart (n - 1)
