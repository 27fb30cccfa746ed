-- Ackermann's function ends by a lexicographic metric.
{-@ ack :: m:Nat -> n:Nat -> {v:Int | v > n} / [m, n] @-}
ack 0 n = n + 1
ack m 0 = ack (m - 1) 1
ack m n = ack (m - 1) (ack m (n - 1))
