-- false: refund refuted
-- The total is 0, but one of the costs is negative.
{-@ refund :: {d:ProperDist () | expectCost d = 0} @-}
refund = tick 1 (pay (-1))
