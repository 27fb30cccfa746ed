-- Euclid's algorithm ends, and never divides by 0.
{-@ euclid :: a:Nat -> b:Nat -> {g:Nat | a + b > 0 => g > 0} @-}
euclid a 0 = a
euclid a b = euclid b (a `mod` b)
