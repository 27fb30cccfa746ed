-- The greatest element of a list that is not empty.
{-@ greatest :: {xs:[Int] | len xs > 0} -> {m:Int | elem m xs && all (<= m) xs} @-}
greatest [x] = x
greatest (x : xs) = max x (greatest xs)

{-@ mean :: {xs:[Real] | len xs > 0} -> Real @-}
mean xs = sum xs / length xs
