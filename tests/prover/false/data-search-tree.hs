-- false: add refuted
-- An equal key goes into the right subtree, which must be strictly greater.
{-@ data Tree = Leaf
      | Node { key :: Int, below :: Tree, above :: {t:Tree | all (> key) (keys t)} } @-}

keys Leaf = []
keys (Node k l r) = keys l ++ k : keys r

{-@ add :: Int -> Tree -> Tree @-}
add x Leaf = Node x Leaf Leaf
add x (Node k l r) = if x < k then Node k (add x l) r else Node k l (add x r)
