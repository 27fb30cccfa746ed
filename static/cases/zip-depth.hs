n = 4 -- @slider 1..64
place = 2 -- @slider 1..64

key = min place n

data Tree = Empty
          | Node { rank :: Int, top :: Int
                 , left :: Tree, right :: Tree }

-- The keys on the way from the root down to `key`.
ancestors t
  | key < top t = top t : ancestors (left t)
  | key > top t = top t : ancestors (right t)
  | otherwise   = []

depth t = length (ancestors t)
low t   = length (filter (< key) (ancestors t))
high t  = length (filter (> key) (ancestors t))

-- Each recursive call costs 1.
insert r k Empty = dunit (Node r k Empty Empty)
insert r k t
  | k < top t = tick 1 (fMap riseLeft (insert r k (left t)))
  | k > top t = tick 1 (fMap riseRight (insert r k (right t)))
  | otherwise = dunit t
  where
    riseLeft c
      | rank c >= rank t = c { right = t { left = right c } }
      | otherwise        = t { left = c }
    riseRight c
      | rank c > rank t  = c { left = t { right = left c } }
      | otherwise        = t { right = c }

delete _ Empty = dunit Empty
delete k t
  | k < top t = tick 1 (withLeft t <$> delete k (left t))
  | k > top t = tick 1 (withRight t <$> delete k (right t))
  | otherwise = zip (left t) (right t)

zip Empty b = dunit b
zip a Empty = dunit a
zip a b
  | rank a >= rank b = tick 1 (withRight a <$> zip (right a) b)
  | otherwise        = tick 1 (withLeft b <$> zip a (left b))

withLeft t c = t { left = c }
withRight t c = t { right = c }

-- The tree of some keys, at no cost. Its history does not matter,
-- so each key is added as the smallest so far.
treeOf [] = dunit Empty
treeOf (k : ks) = combine addSmallest geo (treeOf ks)
  where
    addSmallest r t@(Node s _ l _) | s > r =
      withLeft t (addSmallest r l)
    addSmallest r t = Node r k Empty t

inserting = do
  others <- treeOf (filter (/= key) [1 .. n])
  r <- geo
  insert r key others

deleting = bind (treeOf [1 .. n]) (delete key)

-- How likely the key d places away is an ancestor: base 1 on
-- the left, where a tie is enough, and base 2 on the right.
above base d =
  finSum 0 d (\j -> (-base) ^ j * choose d j / (2 ^ (j + 1) - 1))
choose m k = product [m - k + 1 .. m] `div` product [1 .. k]
closedForm =
  finSum 1 (key - 1) (above 1) + finSum 1 (n - key) (above 2)

bound = log2 n + 1

-- These bounds are checked for these n, not proved.
-- @value depth
-- @depth 3/2 * bound
{-@ main :: {d:ProperDist Tree
      |  expectVal depth d <= 3/2 * bound
      && expectVal depth d = closedForm
      && expectVal low d <= bound
      && expectVal high d <= bound / 2
      && expectCost d <= 3/2 * bound
      && expectCost deleting <= 3/2 * bound} @-}
main = inserting
