-- false: remainder refuted
-- A remainder by -3 lies between -2 and 0.
{-@ remainder :: Int -> Range 0 2 @-}
remainder a = a `mod` (-3)
