-- Binary search asks at most log2 n + 1 questions about n candidates.
{-@ search :: goal:Int -> lo:Int -> {hi:Int | lo <= hi + 1}
      -> {d:ProperDist Bool | expectCost d <= (if lo > hi then 0 else log2 (hi - lo + 1) + 1)}
      / [hi - lo + 1] @-}
search goal lo hi
  | lo > hi = dunit False
  | goal == mid = tick 1 (dunit True)
  | goal < mid = tick 1 (search goal lo (mid - 1))
  | otherwise = tick 1 (search goal (mid + 1) hi)
  where
    mid = (lo + hi) `div` 2
