n = 10 -- @slider 2..200
stake = 3 -- @slider 1..199

start = min stake n

data Fate = Ruined | Rich

-- Either call may lead back here, so only bounds can be proved.
{-@ lazy play @-}
{-@ play :: k:Range 0 n
      -> {d:SubDist Fate | expectCost d <= k * (n - k)} @-}
play money
  | money == 0 = dunit Ruined
  | money == n = dunit Rich
  | otherwise  = tick 1 $
      bernoulli 0.5 (play (money + 1)) (play (money - 1))

{-@ main :: {d:ProperDist Fate
      |  expectCost d = start * (n - start)
      && probOf Rich d = start / n} @-}
main = play start
