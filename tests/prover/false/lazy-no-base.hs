-- false: spin refuted
-- The loop never ends, so its mass is 0.
{-@ lazy spin @-}
{-@ spin :: ProperDist () @-}
spin = tick 1 spin
