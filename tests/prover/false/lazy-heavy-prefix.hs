-- false: loop unknown
-- The step before the repeat has mass 4, so the loop has no finite mass.
{-@ lazy loop @-}
{-@ loop :: {step:Dist () | sumProb step = 4} -> {d:Dist () | sumProb d = -0.5} @-}
loop step = bernoulli 0.5 (dunit ()) (step >> loop step)
