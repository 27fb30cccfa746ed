-- Two coins and a retry give a fair choice among three.
{-@ lazy third @-}
{-@ third :: {d:ProperDist (Range 0 2) | expectCost d = 8/3 && probOf 0 d = 1/3} @-}
third = do
  a <- tick 1 (uniform [0, 1])
  b <- tick 1 (uniform [0, 1])
  let v = 2 * a + b
  if v < 3 then return v else third
