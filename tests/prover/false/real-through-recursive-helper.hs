-- false: main unknown
-- The countdown ends for whole numbers only.
down x = if x <= 0 && x == floor x then 0 else down (x - 1)

{-@ main :: {v:Real | v = 0} @-}
main = down 0.5
