-- Pairing two lists of one length keeps that length.
{-@ add :: xs:[Int] -> {ys:[Int] | len ys = len xs} -> {r:[Int] | len r = len xs} @-}
add xs ys = zipWith (+) xs ys
