-- A search gives a valid index, or Nothing if the key is absent.
{-@ position :: x:a -> xs:[a]
      -> {m:Maybe {i:Nat | i < len xs && xs !! i = x} | isJust m <=> elem x xs} @-}
position _ [] = Nothing
position x (y : ys)
  | x == y = Just 0
  | otherwise = case position x ys of
      Nothing -> Nothing
      Just i -> Just (i + 1)
