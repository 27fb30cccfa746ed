-- false: roll refuted
-- The die is rolled again only on a 6, so it may give 5.
{-@ lazy roll @-}
{-@ roll :: ProperDist (Range 1 4) @-}
roll = uniformBind 1 6 (\k -> if k == 6 then roll else dunit k)
