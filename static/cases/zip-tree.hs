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
main = rank_bound [1 .. n] |> insertList geo [1 .. n]

-- # What the operations promise

-- Every `Node` that the program builds must keep both orders.
{-@ data Tree a = Empty | Node
      { _rank  :: Nat, _key :: a
      , _left  :: {l:Tree {v:a | v < _key} | rk l < _rank}
      , _right :: {g:Tree {v:a | v > _key} | rk g <= _rank}
      } @-}

{-@ insert :: r:Nat -> k:a -> t:Tree a
      -> {u:Tree a | set u = Set.insert k (set t)
           && 0 <= rk u && rk u <= max r (rk t)
           && rk (_left u) <= rk t
           && rk (_right u) <= rk t} @-}

{-@ delete :: k:a -> t:Tree a -> {u:Tree a
      | set u = Set.delete k (set t) && rk u <= rk t} @-}

{-@ zip :: k:a -> l:Tree {v:a | v < k} -> g:Tree {v:a | v > k}
      -> {u:Tree a | set u = set l ∪ set g
                  && rk u = max (rk l) (rk g)} @-}

{-@ insertList :: ranks:SubDist Nat -> l:[a]
      -> {d:SubDist {t:Tree a | len l > 0 => rk t >= 0}
           | sumProb d = pow (sumProb ranks) (len l)} @-}

{-@ measure set @-}
set Empty = Set.empty
set t = Set.insert (_key t) (set (_left t) ∪ set (_right t))

-- # History independence

-- The keys with their ranks. The root outranks all the others.
{-@ nodes :: t:Tree a -> Set {p:(a, Int) | snd p < rk t
      || snd p = rk t && rk t >= 0 && _key t <= fst p} @-}
nodes Empty = Set.empty
nodes (Node r k l g) = Set.insert (k, r) (nodes l ∪ nodes g)

-- So equal nodes give equal roots, which split them alike.
{-@ history_independent :: s:Tree a
      -> {t:Tree a | nodes s = nodes t} -> {s = t} @-}
history_independent (Node _ _ l g) (Node _ _ l' g') =
  history_independent l l' |> history_independent g g'
history_independent _ _ = ()

-- # The rank of the root

-- The approximation axiom wants the bound for each geoFin.
{-@ rank_bound :: {l:[a] | len l > 0}
      -> {expectVal rk (insertList geo l) <= log2 (len l) + 1}
      @-}
rank_bound l = (\i -> finite_bound i l) |> ()

-- A rank is at most k, and what it has above k.
{-@ finite_bound :: i:Nat -> {l:[a] | len l > 0}
      -> {expectVal rk (insertList (geoFin i) l)
            <= log2 (len l) + 1} @-}
finite_bound i l =
      expectVal rk trees
    ? thm_expect_monotone rk (\t -> k + excess k (rk t)) trees
  =<= k + expectVal (excess k . rk) trees
    ? (geo_excess i k, tree_excess k (geoFin i) l)
  =<= k + len l / pow 2 k
    ? below_log2 k (len l)
  =<= log2 (len l) + 1
  *** QED
  where
    trees = insertList (geoFin i) l
    k = floorLog (len l)

excess k r = max (r - k) 0

{-@ geo_excess :: i:Nat -> k:Nat
      -> {expectVal (excess k) (geoFin i) <= 1 / pow 2 k} @-}
geo_excess i k
  | i == 0 = ()
  | k == 0 = geo_excess (i - 1) 0 |> thm_expect_monotone
      (excess 0 . (+ 1)) ((+ 1) . excess 0) (geoFin (i - 1))
  | otherwise = geo_excess (i - 1) (k - 1)

-- Each key adds at most the excess of its own rank.
{-@ tree_excess :: k:Nat -> ranks:SubDist Nat -> l:[a]
      -> {expectVal (excess k . rk) (insertList ranks l)
            <= len l * expectVal (excess k) ranks} @-}
tree_excess _ _ [] = ()
tree_excess k ranks (x : xs) =
  thm_expect_monotone
    (\(r, t) -> excess k (rk (insert r x t)))
    (\(r, t) -> excess k r + excess k (rk t))
    (combine (,) ranks (insertList ranks xs))
  |> tree_excess k ranks xs

{-@ floorLog :: {m:Int | m > 0}
      -> {k:Nat | pow 2 k <= m && m < 2 * pow 2 k} @-}
floorLog m = if m == 1 then 0 else 1 + floorLog (m `div` 2)

-- By induction on k, for the two halves of m.
{-@ below_log2 :: k:Nat -> m:Range (pow 2 k) (2 * pow 2 k)
      -> {k + m / pow 2 k <= log2 m + 1} @-}
below_log2 0 _ = ()
below_log2 k m =
  below_log2 (k - 1) half |> below_log2 (k - 1) (m - half)
  where
    half = m `div` 2
