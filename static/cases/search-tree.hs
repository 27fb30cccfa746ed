n = 4 -- @slider 1..300

data Search = Tip | Fork Search Int Search

insert k Tip = Fork Tip k Tip
insert k t@(Fork l x r)
  | k < x     = Fork (insert k l) x r
  | k > x     = Fork l x (insert k r)
  | otherwise = t

-- Inserts the waiting keys in random order.
grow t [] = dunit t
grow t waiting = do
  k <- uniform waiting
  grow (insert k t) (delete k waiting)

pathLength t = below 0 t
  where
    below _ Tip = 0
    below d (Fork l _ r) = d + below (d + 1) l + below (d + 1) r

-- @value pathLength
-- @depth 2 * harmonic n - 2
{-@ main :: {d:ProperDist Search
      | expectVal pathLength d
          = 2 * (n + 1) * harmonic n - 4 * n} @-}
main = grow Tip [1 .. n]
