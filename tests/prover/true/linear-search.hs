-- A key at a random place is found after (n + 1) / 2 probes.
{-@ probes :: {n:Int | n >= 1} -> {d:ProperDist () | expectCost d = (n + 1) / 2} @-}
probes n = uniformBind 1 n (\place -> pay place)
