-- The mean of a weighted choice.
{-@ lottery :: {w:Real | w > 0} -> {d:ProperDist Int | expectVal toReal d = 100 / (w + 1)} @-}
lottery w = weighted [(100, 1), (0, w)]
