-- false: at refuted
-- The last position is one less than the length.
{-@ at :: xs:[a] -> Range 0 (len xs) -> a @-}
at xs i = xs !! i
