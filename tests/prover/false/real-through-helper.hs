-- false: main refuted
-- The helper has no signature, and here it gets a fraction.
atLeastOne x = if x > 0 then x else 1

{-@ main :: Real -> {v:Real | v >= 1} @-}
main x = atLeastOne x
