-- A six takes six rolls on average.
{-@ lazy untilSix @-}
{-@ untilSix :: {d:ProperDist () | expectCost d = 6} @-}
untilSix = do
  face <- tick 1 (uniform [1 .. 6])
  if face == 6 then return () else untilSix
