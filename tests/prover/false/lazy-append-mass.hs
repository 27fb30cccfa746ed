-- false: double refuted
-- The two parts add up to a mass of 2.
{-@ lazy double @-}
{-@ double :: SubDist () @-}
double = append (dunit ()) (pMap 0.5 double)
