-- false: bump refuted
-- The inner `n` is not the argument.
{-@ bump :: n:Int -> {v:Int | v = n} @-}
bump n = case n + 1 of n -> n
