-- false: constant refuted
-- A range that runs backwards has no terms, not a negative number of them.
{-@ constant :: lo:Int -> hi:Int -> {finSum lo hi (\_ -> 1) = hi - lo + 1} @-}
constant _ _ = ()
