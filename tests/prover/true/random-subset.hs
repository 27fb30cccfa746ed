-- Keeping each element on a coin flip keeps half of them.
{-@ subset :: xs:[a] -> {d:ProperDist {r:[a] | Set.isSubsetOf (Set.fromList r) (Set.fromList xs)}
      | expectVal len d = len xs / 2} @-}
subset [] = return []
subset (x : xs) = do
  keep <- coin 0.5
  rest <- subset xs
  return (if keep then x : rest else rest)
