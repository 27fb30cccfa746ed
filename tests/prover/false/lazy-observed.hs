-- false: paradox unknown
-- The loop costs something exactly if it costs nothing, so it has no cost at all.
{-@ lazy liar @-}
{-@ liar :: (Dist () -> Bool) -> ProperDist () @-}
liar test = if test (liar test) then dunit () else pay 1

{-@ paradox :: {expectCost (liar (\d -> expectCost d > 0)) = 7} @-}
paradox = ()
