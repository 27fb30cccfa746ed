-- false: rotate unknown
-- The rotated tree is as large as the one before.
data Tree = Leaf | Node Tree Tree

{-@ rotate :: Tree -> {v:Int | v = 0} @-}
rotate Leaf = 0
rotate (Node l r) = rotate (Node r l)
