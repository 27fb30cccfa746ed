-- false: shrink unknown
-- A fraction can be halved for ever without reaching 0.
{-@ shrink :: {x:Real | x >= 0} -> {v:Int | v = 0} / [x] @-}
shrink x = if x == 0 then 0 else shrink (x / 2)
