-- A fair walk between two walls: one large loop.
n = 20000

at place
  | abs place == n / 2 = dunit ()
  | otherwise          = tick 1 (bernoulli 0.5 (at (place + 1)) (at (place - 1)))

main = at 0
