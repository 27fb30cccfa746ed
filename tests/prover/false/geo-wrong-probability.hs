-- false: chance unknown
-- The exponent is k + 1.
{-@ chance :: k:Nat -> {probOf k geo = 1 / pow 2 k} @-}
chance k = geo_prob k
