-- false: climb unknown
-- One arm of the `if` neither repeats the argument nor lowers it.
{-@ lazy climb @-}
{-@ climb :: i:Nat -> ProperDist () / [i] @-}
climb 0 = dunit ()
climb i = bind (coin 0.25) (\down -> climb (if down then i - 1 else i + 1))
