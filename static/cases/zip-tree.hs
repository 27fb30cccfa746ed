n = 4 -- @slider 1..1000

-- A search tree by key and a heap by rank. Of two equal
-- ranks, the smaller key is the ancestor.
data Tree a = Empty
            | Node { _rank :: Int, _key :: a
                   , _left :: Tree a, _right :: Tree a }

{-@ measure rk @-}
rk Empty = -1
rk t = _rank t

-- The new node starts as a leaf, and rises while it outranks
-- its parent. That unzips the path on which it came down.
insert r k Empty = Node r k Empty Empty
insert r k t@(Node rank key l g)
  | k < key   = riseLeft (insert r k l)
  | k > key   = riseRight (insert r k g)
  | otherwise = t
  where
    riseLeft c
      | rk c >= rank = c { _right = t { _left = _right c } }
      | otherwise    = t { _left = c }
    riseRight c
      | rk c > rank  = c { _left = t { _right = _left c } }
      | otherwise    = t { _right = c }

delete _ Empty = Empty
delete k t
  | k < _key t = t { _left = delete k (_left t) }
  | k > _key t = t { _right = delete k (_right t) }
  | otherwise  = zip k (_left t) (_right t)

-- Joins the keys below k with those above it, by rank.
zip _ Empty high = high
zip _ low Empty = low
zip k low high
  | rk low >= rk high = low { _right = zip k (_right low) high }
  | otherwise         = high { _left = zip k low (_left high) }

-- Each key draws its rank from `ranks`.
insertList _ [] = dunit Empty
insertList ranks (k : ks) =
  combine (\r -> insert r k) ranks (insertList ranks ks)

-- @value rk
-- @depth 3/2 * (log2 n + 1)
{-@ main :: {d:ProperDist (Tree Int)
      | expectVal rk d <= log2 n + 1} @-}
main = insertList geo [1 .. n]
