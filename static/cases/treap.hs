n = 4 -- @slider 1..300

data Treap = Nil
           | Branch { less :: Treap, key :: Int
                    , priority :: Int, more :: Treap }

insert k p Nil = Branch Nil k p Nil
insert k p t
  | k < key t = rotate t { less = insert k p (less t) }
  | k > key t = rotate t { more = insert k p (more t) }
  | otherwise = t

-- A child with a higher priority changes places with its parent.
rotate t
  | less t `outranks` t =
      (less t) { more = t { less = more (less t) } }
  | more t `outranks` t =
      (more t) { less = t { more = less (more t) } }
  | otherwise = t

outranks Nil _ = False
outranks a b = priority a > priority b

delete _ Nil = Nil
delete k t
  | k < key t = t { less = delete k (less t) }
  | k > key t = t { more = delete k (more t) }
  | otherwise = glue (less t) (more t)

glue Nil b = b
glue a Nil = a
glue a b
  | a `outranks` b = a { more = glue (more a) b }
  | otherwise      = b { less = glue a (less b) }

-- Keys come in increasing order. Each draws an unused priority.
grow t [] _ = dunit t
grow t (k : ks) free = do
  p <- uniform free
  grow (insert k p t) ks (filter (/= p) free)

middle = (n + 1) `div` 2

depth t
  | middle < key t = 1 + depth (less t)
  | middle > key t = 1 + depth (more t)
  | otherwise      = 0

-- @value depth
-- @depth 2 * harmonic n - 2
{-@ main :: {d:ProperDist Treap
      | expectVal depth d
          = harmonic middle + harmonic (n + 1 - middle) - 2} @-}
main = grow Nil [1 .. n] [1 .. n]
