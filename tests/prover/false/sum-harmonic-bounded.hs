-- false: bounded unknown
-- The harmonic numbers pass every bound, though slowly.
{-@ bounded :: n:Nat -> {harmonic n <= 20} @-}
bounded n = if n == 0 then () else bounded (n - 1)
