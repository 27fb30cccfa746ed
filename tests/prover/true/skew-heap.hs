-- Merging skew heaps keeps the heap order and the number of keys.
{-@ data Heap a = Nil
      | Node { least :: a, left :: Heap {v:a | least <= v}, right :: Heap {v:a | least <= v} } @-}

{-@ measure size @-}
size Nil = 0
size (Node _ l r) = 1 + size l + size r

{-@ merge :: a:Heap k -> b:Heap k -> {h:Heap k | size h = size a + size b} @-}
merge Nil b = b
merge a Nil = a
merge a@(Node x l r) b@(Node y l' r')
  | x <= y = Node x (merge r b) l
  | otherwise = Node y (merge r' a) l'

{-@ pop :: {h:Heap k | size h > 0} -> (k, {rest:Heap k | size rest = size h - 1}) @-}
pop (Node x l r) = (x, merge l r)
