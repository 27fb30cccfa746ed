-- false: additive refuted
-- Two halves make a whole.
{-@ additive :: x:Real -> y:Real -> {floor (x + y) = floor x + floor y} @-}
additive _ _ = ()
