n = 3 -- @slider 0..1000

data Heap a = Empty | Heap a (Heap a) (Heap a)

-- The smaller root stays on top. A fair coin picks which of
-- its children melds with the other heap, at a cost of 1.
{-@ meld :: a:Heap k -> b:Heap k
      -> {d:ProperDist (Heap k)
           | expectCost d <= log2 (size a) + log2 (size b)}
      / [size a + size b] @-}
meld Empty b = dunit b
meld a Empty = dunit a
meld a@(Heap x _ _) b@(Heap y _ _)
  | x <= y    = a `above` b
  | otherwise = b `above` a
  where
    above (Heap top l r) other = tick 1 $
      bernoulli 0.5
        (fMap (\h -> Heap top h r) (meld l other))
        (fMap (\h -> Heap top l h) (meld r other))

insert x heap = meld (Heap x Empty Empty) heap

deleteMin Empty = dunit Empty
deleteMin (Heap _ l r) = meld l r

-- The number of empty leaves: one more than there are keys.
{-@ measure size @-}
size Empty = 1
size (Heap _ l r) = size l + size r

-- The complete heap with the keys f 1 .. f n, level by level.
complete f = from 1
  where
    from k
      | k > n     = Empty
      | otherwise = Heap (f k) (from (2 * k)) (from (2 * k + 1))

odds  = complete (\k -> 2 * k - 1)
evens = complete (\k -> 2 * k)

{-@ main :: {d:ProperDist (Heap Int) | expectCost d
      <= log2 (size odds) + log2 (size evens)} @-}
main = meld odds evens
