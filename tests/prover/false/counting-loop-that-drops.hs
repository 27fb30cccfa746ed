-- false: pass refuted
-- A run that is dropped pays for none of its rounds.
{-@ pass :: n:Nat -> {d:Dist () | expectCost d = finSum 1 n (\i -> 0.5)} @-}
pass n = forM_ [1 .. n] (\_ -> pMap 0.5 (pay 1))
