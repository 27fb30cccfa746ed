-- Visiting each element costs the length of the list.
{-@ visit :: xs:[Int] -> {d:ProperDist () | expectCost d = len xs} @-}
visit xs = mapM_ (\_ -> pay 1) xs
