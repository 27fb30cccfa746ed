-- false: small unknown
-- With a mass above 1, small values can have a large expectation.
{-@ small :: d:Dist (Range 0 1) -> {expectVal toReal d <= 1} @-}
small d = thm_expect_monotone toReal (const 1) d
