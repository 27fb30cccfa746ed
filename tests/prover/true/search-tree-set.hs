-- Insertion keeps a search tree, and lookup finds exactly its keys.
{-@ data Tree a = Tip
      | Bin { key :: a, left :: Tree {v:a | v < key}, right :: Tree {v:a | v > key} } @-}

{-@ measure keys @-}
keys Tip = Set.empty
keys (Bin k l r) = Set.insert k (Set.union (keys l) (keys r))

{-@ add :: x:a -> t:Tree a -> {u:Tree a | keys u = Set.insert x (keys t)} @-}
add x Tip = Bin x Tip Tip
add x t@(Bin k l r)
  | x < k = Bin k (add x l) r
  | x > k = Bin k l (add x r)
  | otherwise = t

{-@ member :: x:a -> t:Tree a -> {b:Bool | b <=> Set.member x (keys t)} @-}
member _ Tip = False
member x (Bin k l r)
  | x < k = member x l
  | x > k = member x r
  | otherwise = True

{-@ inOrder :: Tree a -> IncrList a @-}
inOrder Tip = []
inOrder (Bin k l r) = inOrder l ++ k : inOrder r
