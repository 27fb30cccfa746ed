-- false: pick refuted
-- The weights may add up to 0.
{-@ pick :: Nat -> Nat -> ProperDist Bool @-}
pick a b = weighted [(True, a), (False, b)]
