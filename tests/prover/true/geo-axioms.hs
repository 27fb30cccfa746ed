-- The probability of a value of geo, and a cost that is drawn from it.
{-@ halves :: k:Nat -> {probOf (k + 1) geo = probOf k geo / 2} @-}
halves _ = ()

{-@ delay :: {d:ProperDist () | expectCost d = 3} @-}
delay = geo >>= \slots -> pay (3 * slots)
