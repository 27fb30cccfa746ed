-- false: above refuted
-- The alias's own `v` must not capture the argument `v`.
{-@ type AtLeast N = {v:Int | v >= N} @-}

{-@ above :: v:Int -> AtLeast v @-}
above v = v - 1
