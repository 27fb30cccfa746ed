-- false: g refuted
-- The two lemmas call each other for ever, with the same numbers.
{-@ f :: a -> {n:Int | n > 0} -> {0 = 1} @-}
f :: a -> Int -> ()
f x n = g (n - 1)
{-@ g :: m:Nat -> {0 = 1} @-}
g :: Int -> ()
g m = f (0 - 1) (m + 1)
