-- false: next unknown
-- The claim holds for `Int`, but `Num a` also covers `Real`.
{-@ next :: Num a => x:a -> {y:a | x < y} -> {v:a | v <= y} @-}
next x _ = x + 1
