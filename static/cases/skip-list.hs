n = 3 -- @slider 1..200

-- A skip list is its keys, each with the top level of its tower.
towers = mapM (\key -> fMap (\level -> (key, level)) geo) [1 .. n]

-- Each step forward costs 1. `ahead` is the part not yet passed.
search goal level ahead
  | level < 0 = dunit ()
  | otherwise = case dropWhile (\(_, top) -> top < level) ahead of
      (key, _) : rest | key <= goal ->
        tick 1 (search goal level rest)
      _ -> search goal (level - 1) ahead

choose m k = product [m - k + 1 .. m] `div` product [1 .. k]
closedForm =
  finSum 1 n (\k -> (-1) ^ (k + 1) * choose n k / (2 ^ k - 1))

{-@ main :: {d:ProperDist ()
      |  expectCost d <= log2 n + 1
      && expectCost d = closedForm} @-}
main = do
  list <- towers
  search n (maximum (map snd list)) list
