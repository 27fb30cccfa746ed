-- false: wrong refuted
-- The claim has as many type variables as the signature, but `a` is not one of them.
next :: a -> b -> a
{-@ next :: Int -> (c, d) -> Int @-}
next x _ = succ x
{-@ wrong :: {next 1 (True, True) = 1} @-}
wrong = ()
