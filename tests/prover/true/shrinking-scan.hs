-- Scanning n items, then going on with a random smaller number, costs at most 2n.
{-@ scan :: n:Nat -> {d:ProperDist () | expectCost d <= 2 * n} @-}
scan 0 = dunit ()
scan n = tick n (uniformBind 0 (n - 1) scan)
