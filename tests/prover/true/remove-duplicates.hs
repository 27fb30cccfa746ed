-- Removing duplicates keeps the set of elements.
{-@ distinct :: xs:[a] -> {r:NoDupList a | Set.fromList r = Set.fromList xs} @-}
distinct [] = []
distinct (x : xs) = if x `elem` xs then distinct xs else x : distinct xs
