-- false: main refuted
-- A range holds values that were not among the arguments.
between :: a -> a -> Int -> [a]
between lo hi k = if k <= 0 then [lo .. hi] else between lo hi (k - 1)

{-@ main :: [{v:Int | v /= 2}] @-}
main = between 1 3 1
