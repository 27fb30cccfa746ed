-- false: step refuted
-- There are fractions between 0 and 1.
{-@ step :: {x:Real | x > 0} -> {x >= 1} @-}
step _ = ()
