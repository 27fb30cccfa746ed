-- Insertion sort gives a sorted list with the same elements.
{-@ type Sorted a = [a]<{\x y -> x <= y}> @-}

{-@ place :: x:a -> xs:Sorted a
      -> {r:Sorted a | Bag.fromList r = Bag.put x (Bag.fromList xs)} @-}
place x [] = [x]
place x (y : ys)
  | x <= y = x : y : ys
  | otherwise = y : place x ys

{-@ isort :: xs:[a] -> {r:Sorted a | Bag.fromList r = Bag.fromList xs} @-}
isort [] = []
isort (x : xs) = place x (isort xs)
