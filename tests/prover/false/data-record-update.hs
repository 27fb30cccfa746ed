-- false: raise refuted
-- The update keeps a field whose refinement speaks of the changed one.
{-@ data Interval = Interval { low :: Int, high :: {v:Int | low <= v} } @-}

{-@ raise :: Interval -> Interval @-}
raise i = i { low = low i + 1 }
