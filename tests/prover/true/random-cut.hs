-- A random colouring cuts half of n independent edges.
edge = combine (/=) (coin 0.5) (coin 0.5)

{-@ cutSize :: n:Nat -> {d:ProperDist Nat | expectVal toReal d = n / 2} @-}
cutSize 0 = pure 0
cutSize n = (\isCut rest -> if isCut then rest + 1 else rest) <$> edge <*> cutSize (n - 1)
