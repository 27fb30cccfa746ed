-- false: pad refuted
-- The local function adds an element that it takes from outside.
{-@ pad :: a -> xs:[a] -> [{v:a | elem v xs}] @-}
pad x xs = go xs
  where
    go [] = [x]
    go (y : ys) = y : go ys
