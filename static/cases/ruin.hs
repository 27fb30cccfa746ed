n = 10 -- @slider 2..200
stake = 3 -- @slider 1..199

start = min stake n

data Fate = Ruined | Rich

-- Either call may lead back here, so the claim is only a bound.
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
main = linear n |> linear start |> play start

-- # The proof

-- Each value is the mean of its neighbours', so they lie on a
-- line, and the two ends fix the line.
{-@ masses :: k:Range 0 n
      -> {sumProb (play k) = 1 + k * (sumProb (play 1) - 1)} @-}
masses k = if k < 2 then () else masses (k - 1) |> masses (k - 2)

{-@ linear :: k:Range 0 n -> {sumProb (play k) = 1
      && probOf Rich (play k) = k * probOf Rich (play 1)
      && expectCost (play k) = k * (expectCost (play 1) - k + 1)
      } @-}
linear k = (masses n, masses k) |>
  if k < 2 then () else linear (k - 1) |> linear (k - 2)
