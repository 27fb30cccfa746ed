-- false: spin refuted
-- The metric has no value for these arguments, so it cannot fall.
weight :: Int -> Bool -> Int
weight 0 True = 1
weight _ False = 5

{-@ spin :: {x:Int | x /= 0} -> b:Bool -> {0 = 1} / [weight x b] @-}
spin x b = spin x True
