-- false: walk unknown
-- A walk that drifts away from 0 may never come back.
{-@ lazy walk @-}
{-@ walk :: Nat -> ProperDist () @-}
walk 0 = dunit ()
walk n = bernoulli 0.25 (walk (n - 1)) (walk (n + 1))
