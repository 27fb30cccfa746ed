-- Switching doors wins two times in three.
{-@ switching :: {d:ProperDist Bool | probOf True d = 2/3} @-}
switching = do
  car <- uniform [1, 2, 3]
  pick <- uniform [1, 2, 3]
  opened <- uniform [door | door <- [1, 2, 3], door /= car, door /= pick]
  return (6 - pick - opened == car)
