-- false: widen refuted
-- A negative margin may turn the interval over.
{-@ data Interval = Interval { low :: Int, high :: {v:Int | low <= v} } @-}

{-@ widen :: Int -> Interval -> Interval @-}
widen margin (Interval a b) = Interval (a - margin) (b + margin)
