-- Quicksort on a real list.
n = 14

sorted [] = dunit []
sorted keys = do
  pivot <- uniform keys
  tick (length keys - 1) $
    combine (\low high -> low ++ [pivot] ++ high)
      (sorted [k | k <- keys, k < pivot])
      (sorted [k | k <- keys, k > pivot])

main = sorted [1 .. n]
