-- The right spine of a leftist tree is logarithmic.
{-@ data Tree = Leaf | Fork { left :: Tree, right :: {r:Tree | spine r <= spine left} } @-}

{-@ measure spine @-}
spine Leaf = 0
spine (Fork _ r) = 1 + spine r

{-@ measure leaves @-}
leaves Leaf = 1
leaves (Fork l r) = leaves l + leaves r

{-@ short_spine :: t:Tree -> {spine t <= log2 (leaves t)} @-}
short_spine Leaf = ()
short_spine (Fork l r) = short_spine l |> short_spine r
