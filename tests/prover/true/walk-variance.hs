-- A fair walk of n steps has mean 0 and variance n.
{-@ walk :: n:Nat -> {d:ProperDist Int
      | expectVal toReal d = 0 && expectVal (\x -> x * x) d = n} @-}
walk 0 = return 0
walk n = do
  x <- walk (n - 1)
  step <- uniform [-1, 1]
  return (x + step)
