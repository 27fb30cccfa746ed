-- false: charge refuted
-- A cost counts only as far as the runs end.
{-@ charge :: d:SubDist a -> {r:Dist a | expectCost r = 1 + expectCost d} @-}
charge d = tick 1 d
