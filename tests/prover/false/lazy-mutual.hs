-- false: ping refuted
-- The two pass control back and forth for ever.
{-@ lazy ping @-}
{-@ ping :: ProperDist () @-}
ping = tick 1 pong

{-@ lazy pong @-}
{-@ pong :: ProperDist () @-}
pong = bernoulli 0.5 ping ping
