-- false: main unknown
-- The distribution waits for its own mass.
{-@ lazy wait @-}
{-@ wait :: (Dist Int -> Real) -> ProperDist Int @-}
wait measure = measure (wait measure) `seq` dunit 0

{-@ main :: ProperDist Int @-}
main = wait sumProb
