-- The root's rank, by building every zip tree. No two trees are equal, so nothing merges.
n = 8
i = 6

data Zip = Tip | Fork Int Int Zip Zip

-- Adds a key that is smaller than all the others.
prepend key rank tree = case tree of
  Fork above k left right | above > rank -> Fork above k (prepend key rank left) right
  _ -> Fork rank key Tip tree

from key
  | key > n   = dunit Tip
  | otherwise = combine (prepend key) (geoFin i) (from (key + 1))

main = fMap (\(Fork rank _ _ _) -> rank) (from 1)
