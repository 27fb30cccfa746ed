-- false: ping unknown
-- One function adds what the other takes away.
{-@ ping :: n:Nat -> {v:Int | v = 0} / [n] @-}
ping n = if n == 0 then 0 else pong (n - 1)

{-@ pong :: n:Nat -> {v:Int | v = 0} / [n] @-}
pong n = ping (n + 1)
