-- false: stall refuted
{-@ lazy stall @-}
{-@ stall :: i:Nat -> ProperDist () / [i] @-}
stall 0 = dunit ()
stall i = bind (coin 0.5) (\heads -> stall (i - (if heads && i /= 3 then 1 else 0)))
