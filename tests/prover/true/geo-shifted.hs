-- Counting the last flip too makes the mean of geo 2.
{-@ flips :: {d:ProperDist {v:Int | v >= 1} | expectVal toReal d = 2} @-}
flips = fMap (+ 1) geo
