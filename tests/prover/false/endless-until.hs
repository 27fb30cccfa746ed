-- false: main unknown
-- Doubling 1 never gives 3.
{-@ main :: {v:Int | v = 3} @-}
main = until (== 3) (* 2) 1
