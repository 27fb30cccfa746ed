-- false: given refuted
-- With p = 0 there is no mass to normalize.
{-@ given :: {p:Real | 0 <= p && p <= 1} -> ProperDist () @-}
given p = normalize (pMap p (dunit ()))
