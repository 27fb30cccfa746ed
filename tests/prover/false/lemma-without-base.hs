-- false: gauss refuted
-- The step of the induction holds, but its base does not.
{-@ gauss :: n:Nat -> {2 * finSum 1 n (\i -> i) = n * (n + 1) + 2} @-}
gauss n = if n == 0 then () else gauss (n - 1)
