-- false: bits refuted
-- 0 has no logarithm.
{-@ bits :: n:Nat -> {log2 n <= log2 (n + 1)} @-}
bits _ = ()
