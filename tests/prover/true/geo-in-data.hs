{-@ first :: SubDist Int @-}
first = geo
{-@ data One = One {v:Real | v = sumProb geo} @-}
{-@ get :: One -> {v:Real | v = 1} @-}
get (One v) = v
