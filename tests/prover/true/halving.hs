-- Halving reaches 1 within log2 n steps.
{-@ halve :: {n:Int | n >= 1} -> {d:ProperDist () | expectCost d <= log2 n} @-}
halve 1 = dunit ()
halve n = tick 1 (halve (n `div` 2))
