-- Mirroring a tree twice gives it back.
data Tree a = Leaf | Fork (Tree a) a (Tree a)

{-@ reflect mirror @-}
mirror Leaf = Leaf
mirror (Fork l x r) = Fork (mirror r) x (mirror l)

{-@ mirror_twice :: t:Tree a -> {mirror (mirror t) = t} @-}
mirror_twice Leaf = ()
mirror_twice (Fork l _ r) = mirror_twice l |> mirror_twice r
