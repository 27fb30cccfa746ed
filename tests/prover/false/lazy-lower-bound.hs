-- false: spin refuted
-- A run that never ends adds nothing to the expected cost.
{-@ lazy spin @-}
{-@ spin :: {d:Dist () | expectCost d >= 5} @-}
spin = tick 1 spin
