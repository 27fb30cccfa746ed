-- false: spin refuted
-- The bound survives each unrolling, but fails before the first.
{-@ lazy spin @-}
{-@ spin :: {d:Dist () | expectCost d <= -1} @-}
spin = pMap 1 spin
