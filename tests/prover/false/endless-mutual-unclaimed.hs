-- false: main unknown
-- The two functions without claims swap their arguments for ever.
left a b = if a <= 0 then 0 else right b a
right a b = if b <= 0 then 0 else left b a

{-@ main :: {v:Int | v = 0} @-}
main = left 1 1
