-- Drawing without replacement keeps the length, and costs one draw for each card.
{-@ shuffle :: xs:[a] -> {d:ProperDist {r:[a] | len r = len xs} | expectCost d = len xs} / [len xs] @-}
shuffle [] = return []
shuffle xs = do
  i <- tick 1 (uniform [0 .. len xs - 1])
  rest <- shuffle (remIdx xs i)
  return (idx xs i : rest)
