-- The player who shoots first wins a duel of fair coins two times in three.
{-@ lazy duel @-}
{-@ duel :: {d:ProperDist Bool | probOf True d = 2/3} @-}
duel = bernoulli 0.5 (dunit True) (bernoulli 0.5 (dunit False) duel)
