-- One flip of a fair coin, which costs 1.
flipBetween a b = tick 1 (bernoulli 0.5 a b)

die = flipBetween (oneOf 1 2 3) (oneOf 4 5 6)

-- Two flips have four results: three faces and one spare.
{-@ lazy oneOf @-}
oneOf x y z =
  flipBetween
    (flipBetween (dunit x) (dunit y))
    (flipBetween (dunit z) (oneOf x y z))

{-@ main :: {d:ProperDist Int
      |  expectCost d = 11/3
      && all (\face -> probOf face d = 1/6) [1 .. 6]} @-}
main = die
