-- false: main refuted
-- The slider reaches 0.
n = 3 -- @slider 0..10

{-@ main :: ProperDist Bool @-}
main = coin (1 / n)
