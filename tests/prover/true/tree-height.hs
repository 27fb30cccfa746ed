-- A tree of height h has at most 2^h leaves.
data Tree = Leaf | Fork Tree Tree

leaves Leaf = 1
leaves (Fork l r) = leaves l + leaves r

{-@ height :: Tree -> Nat @-}
height Leaf = 0
height (Fork l r) = 1 + max (height l) (height r)

{-@ few_leaves :: t:Tree -> {leaves t <= pow 2 (height t)} @-}
few_leaves Leaf = ()
few_leaves (Fork l r) = few_leaves l |> few_leaves r
