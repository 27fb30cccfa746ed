-- false: whole refuted
-- The written value is whole, but the range has fractions.
p = 1 -- @slider 0.5..1.5

{-@ whole :: {p = 1} @-}
whole = ()
