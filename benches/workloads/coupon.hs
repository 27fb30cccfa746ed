-- The coupon collector: a chain of small loops, with long fractions.
n = 2000

having kinds
  | kinds == n = dunit ()
  | otherwise  = tick 1 (bernoulli (kinds / n) (having kinds) (having (kinds + 1)))

main = having 0
