-- false: main refuted
-- One draw used twice is not two independent draws.
{-@ main :: {d:ProperDist Bool | probOf True d = 0.25} @-}
main = do
  x <- coin 0.5
  dunit (x && x)
