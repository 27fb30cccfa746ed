-- A task that spawns two more with probability 1/4 costs at most 2.
{-@ lazy task @-}
{-@ task :: {d:SubDist () | expectCost d <= 2} @-}
task = tick 1 (bernoulli 0.25 (task >> task) (dunit ()))
