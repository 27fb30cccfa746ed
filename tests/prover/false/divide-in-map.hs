-- false: inverses refuted
-- One of the elements may be 0.
{-@ inverses :: [Nat] -> [Real] @-}
inverses xs = map (\x -> 1 / x) xs
