-- Jumping to any lower number reaches 0 in a harmonic number of jumps.
{-@ jump :: n:Nat -> {d:ProperDist () | expectCost d = harmonic n} @-}
jump 0 = dunit ()
jump n = harmonic_sum n |> tick 1 (uniformBind 0 (n - 1) jump)

{-@ harmonic_sum :: n:Nat -> {finSum 0 (n - 1) harmonic = n * harmonic n - n} @-}
harmonic_sum n = if n == 0 then () else harmonic_sum (n - 1)
