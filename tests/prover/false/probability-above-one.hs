-- false: biased refuted
-- The probability may exceed 1, though the two still add up to 1.
{-@ biased :: {p:Real | p >= 0} -> ProperDist Bool @-}
biased p = coin p
