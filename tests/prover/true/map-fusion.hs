-- Two maps over a list are one.
{-@ fusion :: f:(b -> c) -> g:(a -> b) -> xs:[a] -> {map f (map g xs) = map (f . g) xs} @-}
fusion _ _ [] = ()
fusion f g (_ : xs) = fusion f g xs
