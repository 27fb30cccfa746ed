-- An alias with a parameter keeps lengths in step.
{-@ type Vec a N = {v:[a] | len v = N} @-}

{-@ dot :: xs:[Real] -> Vec Real (len xs) -> Real @-}
dot [] [] = 0
dot (x : xs) (y : ys) = x * y + dot xs ys

{-@ scale :: Real -> xs:[Real] -> Vec Real (len xs) @-}
scale k xs = map (* k) xs

{-@ stretched :: Real -> [Real] -> Real @-}
stretched k xs = dot xs (scale k xs)
