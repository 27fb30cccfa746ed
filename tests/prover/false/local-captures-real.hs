-- false: up unknown
-- Between the reals 0 and 0.5 the gap is less than 1.
gap x y = up
  where
    {-@ up :: {v:Bool | v} @-}
    up = x >= y || x + 1 <= y
main = gap 0 0.5
