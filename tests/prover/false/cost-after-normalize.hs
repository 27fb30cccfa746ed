-- false: given refuted
-- Normalizing scales the expected cost up with the mass.
{-@ given :: {d:SubDist a | sumProb d > 0} -> {r:ProperDist a | expectCost r <= expectCost d} @-}
given d = normalize d
