{-@ lazy collect @-}
{-@ collect :: n:Nat -> {i:Nat | i <= n} -> {d:ProperDist () | expectCost d = n * harmonic i} / [i] @-}
collect n 0 = return ()
collect n i = do
  new <- tick 1 (coin (i / n))
  collect n (if new then i - 1 else i)
