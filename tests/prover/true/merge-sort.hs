-- Merge sort ends, and gives a sorted list of the same length.
{-@ type Sorted a = [a]<{\x y -> x <= y}> @-}

{-@ merge :: xs:Sorted a -> ys:Sorted a -> {r:Sorted a | len r = len xs + len ys}
      / [len xs + len ys] @-}
merge [] ys = ys
merge xs [] = xs
merge (x : xs) (y : ys)
  | x <= y = x : merge xs (y : ys)
  | otherwise = y : merge (x : xs) ys

{-@ msort :: xs:[a] -> {r:Sorted a | len r = len xs} / [len xs] @-}
msort [] = []
msort [x] = [x]
msort xs = merge (msort front) (msort back)
  where
    (front, back) = splitAt (length xs `div` 2) xs
