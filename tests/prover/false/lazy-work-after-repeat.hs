-- false: count unknown
-- The value grows after each repeat, so it can exceed 1000.
{-@ lazy count @-}
{-@ count :: ProperDist {v:Int | v <= 1000} @-}
count = bernoulli 0.5 (dunit 0) (fMap (+ 1) count)
