-- false: square refuted
-- The middle step forgets the mixed term.
{-@ square :: a:Int -> b:Int -> {(a + b) * (a + b) = a * a + b * b} @-}
square a b = (a + b) * (a + b) === a * a + b * b *** QED
