-- false: main unknown
-- The claim fails only at the top of the slider's range.
n = 3 -- @slider 1..100

{-@ main :: {d:ProperDist () | expectCost d < 100} @-}
main = pay n
