-- false: swell refuted
-- The repeats have weight 2, so the equation's solution -1 is no mass.
{-@ lazy swell @-}
{-@ swell :: {d:Dist () | sumProb d = -1} @-}
swell = append (dunit ()) (append swell swell)
