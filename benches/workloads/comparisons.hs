-- Quicksort's comparisons, by the number of keys alone.
n = 50

sorting size = when (size > 1) $ do
  below <- uniform [0 .. size - 1]
  tick (size - 1) (sorting below <* sorting (size - 1 - below))

main = sorting n
