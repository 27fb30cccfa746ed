-- false: cancel refuted
-- The claim itself divides by 0.
{-@ cancel :: x:Real -> {0 * (1 / x) = 0} @-}
cancel _ = ()
