-- false: n refuted
-- The claim holds for the written value only.
{-@ n :: {v:Int | v = 3} @-}
n = 3 -- @slider 1..10
