-- Fibonacci numbers stay below the powers of 2.
{-@ fib :: n:Nat -> {v:Nat | v < pow 2 n} @-}
fib 0 = 0
fib 1 = 1
fib n = fib (n - 1) + fib (n - 2)
