-- false: wrap refuted
-- The constructor is mapped over numbers that may be 0.
{-@ data Positive = Positive {v:Int | v > 0} @-}

{-@ wrap :: [Nat] -> [Positive] @-}
wrap xs = map Positive xs
