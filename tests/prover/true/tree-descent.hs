-- A random path in any binary tree is at most logarithmic on average.
data Tree = Leaf | Fork Tree Tree

{-@ measure leaves @-}
leaves Leaf = 1
leaves (Fork l r) = leaves l + leaves r

{-@ descend :: t:Tree -> {d:ProperDist () | expectCost d <= log2 (leaves t)} / [leaves t] @-}
descend Leaf = dunit ()
descend (Fork l r) = tick 1 (bernoulli 0.5 (descend l) (descend r))
