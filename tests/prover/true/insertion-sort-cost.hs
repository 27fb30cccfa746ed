-- Insertion sort makes at most n (n - 1) / 2 comparisons.
{-@ place :: a -> xs:[a]
      -> {d:ProperDist {r:[a] | len r = len xs + 1} | expectCost d <= len xs} @-}
place x [] = return [x]
place x (y : ys) = tick 1 $
  if x <= y then return (x : y : ys) else fMap (y :) (place x ys)

{-@ isort :: xs:[a] -> {d:ProperDist {r:[a] | len r = len xs}
      | expectCost d <= len xs * (len xs - 1) / 2} @-}
isort [] = return []
isort (x : xs) = isort xs >>= place x
