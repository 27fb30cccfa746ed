-- false: pick refuted
-- With n = 0 there is nothing to draw.
{-@ pick :: Nat -> ProperDist Int @-}
pick n = uniform [1 .. n]
