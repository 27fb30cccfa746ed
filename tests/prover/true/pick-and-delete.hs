-- Drawing cards until none is left takes one draw for each.
{-@ drain :: xs:[Int] -> {d:ProperDist () | expectCost d = len xs} / [len xs] @-}
drain [] = return ()
drain xs = do
  x <- uniform xs
  tick 1 (drain (delete x xs))
