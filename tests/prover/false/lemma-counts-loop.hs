-- false: wrong unknown
-- A loop has endlessly many outcomes, so `count loop` is no number.
{-@ lazy loop @-}
{-@ loop :: ProperDist () @-}
loop = bernoulli 0.5 (dunit ()) (tick 1 loop)
{-@ count :: Dist a -> Nat @-}
count d = case peel d of
  NoOutcome -> 0
  Outcome _ _ _ rest -> 1 + count rest
{-@ wrong :: {count loop < count loop + 1} @-}
wrong = ()
