-- false: cancel refuted
-- The quotient cancels only if the divisor is not 0.
{-@ cancel :: Real -> {v:Real | v = 0} @-}
cancel x = 1 / x - 1 / x
