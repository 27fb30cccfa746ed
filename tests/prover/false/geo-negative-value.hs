-- false: chance unknown
-- The formula for the probabilities does not reach below 0.
{-@ chance :: {probOf (-1) geo = 1} @-}
chance = ()
