-- false: firstEven refuted
-- A list with elements may have no even one.
{-@ firstEven :: {xs:[Int] | len xs > 0} -> Int @-}
firstEven xs = head (filter even xs)
