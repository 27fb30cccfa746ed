-- false: put refuted
-- An element that is there already is not added again.
{-@ put :: x:Int -> xs:[Int] -> {r:[Int] | Bag.fromList r = Bag.put x (Bag.fromList xs)} @-}
put x [] = [x]
put x (y : ys)
  | x < y = x : y : ys
  | x == y = y : ys
  | otherwise = y : put x ys
