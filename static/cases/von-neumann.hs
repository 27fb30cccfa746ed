p = 0.7 -- @slider 0.05..0.95 step 0.05

biased = tick 1 (coin p)

{-@ lazy fair @-}
fair = do
  first <- biased
  second <- biased
  if first == second then fair else return first

{-@ main :: {d:ProperDist Bool
      |  expectCost d = 1 / (p * (1 - p))
      && probOf True d = 1/2} @-}
main = fair
