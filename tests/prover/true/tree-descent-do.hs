-- The random descent in do notation, with the depth as its value.
data Tree = Leaf | Fork Tree Tree

{-@ leaves :: Tree -> {v:Int | v >= 1} @-}
leaves Leaf = 1
leaves (Fork l r) = leaves l + leaves r

{-@ depth :: t:Tree -> {d:ProperDist Nat | expectVal toReal d <= log2 (leaves t)} @-}
depth Leaf = return 0
depth (Fork l r) = do
  heads <- coin 0.5
  below <- depth (if heads then l else r)
  return (below + 1)
