n = 3 -- @slider 0..1000

data Heap a = Empty | Heap a (Heap a) (Heap a)

-- The smaller root stays on top. A fair coin picks which of
-- its children melds with the other heap, at a cost of 1.
{-@ meld :: a:Heap k -> b:Heap k
      -> {d:ProperDist
             {h:Heap k | bag h = Bag_union (bag a) (bag b)}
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

{-@ insert :: x:k -> a:Heap k
      -> {d:ProperDist {h:Heap k | bag h = Bag.put x (bag a)}
           | expectCost d <= 1 + log2 (size a)} @-}
insert x heap = meld (Heap x Empty Empty) heap

deleteMin Empty = dunit Empty
deleteMin (Heap _ l r) = meld l r

-- No key is less than the one above it.
{-@ data Heap a = Empty
      | Heap { top :: a, left :: Heap {v:a | top <= v}
                       , right :: Heap {v:a | top <= v} } @-}

-- The number of empty leaves: one more than there are keys.
{-@ measure size @-}
size Empty = 1
size (Heap _ l r) = size l + size r

{-@ measure bag @-}
bag Empty = Bag.empty
bag (Heap x l r) = Bag.put x (Bag.union (bag l) (bag r))

-- The complete heap of the keys 2k - less, for k from
-- `first` to n, level by level.
{-@ complete :: less:Int -> {first:Int | first > 0}
      -> Heap {v:Int | v >= 2 * first - less} @-}
complete less k
  | k > n     = Empty
  | otherwise = Heap (2 * k - less) (complete less (2 * k))
                                    (complete less (2 * k + 1))

odds  = complete 1 1
evens = complete 0 1

{-@ main :: {d:ProperDist (Heap Int) | expectCost d
      <= log2 (size odds) + log2 (size evens)} @-}
main = meld odds evens
