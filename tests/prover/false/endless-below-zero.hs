-- false: sink unknown
-- The metric falls with each call, but has no floor.
{-@ sink :: n:Int -> {v:Int | false} / [n] @-}
sink n = sink (n - 1)
