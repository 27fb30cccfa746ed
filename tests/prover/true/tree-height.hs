-- A tree of height h has at most 2^h leaves.
data Tree = Leaf | Fork Tree Tree

leaves Leaf = 1
leaves (Fork l r) = leaves l + leaves r

{-@ height :: Tree -> Nat @-}
height Leaf = 0
height (Fork l r) = 1 + max (height l) (height r)

{-@ few_leaves :: t:Tree -> {h:Int | h >= height t} -> {leaves t <= pow 2 h} @-}
few_leaves Leaf _ = ()
few_leaves (Fork l r) h = few_leaves l (h - 1) |> few_leaves r (h - 1)
