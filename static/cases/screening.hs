rate = 0.01 -- @slider 0.01..0.5 step 0.01

data Health = Ill | Well

-- The test finds 90% of the ill, and flags 5% of the rest.
tested = do
  health <- weighted [(Ill, rate), (Well, 1 - rate)]
  positive <- coin (if health == Ill then 0.9 else 0.05)
  observe positive
  return health

{-@ main :: {d:SubDist Health
      | probOf Ill (normalize d)
          = 0.9 * rate / (0.9 * rate + 0.05 * (1 - rate))} @-}
main = tested
