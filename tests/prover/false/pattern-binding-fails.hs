-- false: second refuted
-- The list may have one element only.
{-@ second :: {xs:[Int] | len xs > 0} -> Int @-}
second xs = y
  where
    (_ : y : _) = xs
