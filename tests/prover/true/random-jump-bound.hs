-- Jumping to any lower number takes at most n jumps.
{-@ jump :: n:Nat -> {d:ProperDist () | expectCost d <= n} @-}
jump 0 = dunit ()
jump n = tick 1 (uniformBind 0 (n - 1) jump)
