-- false: g unknown
-- x is 0.5, but the claim is checked for whole numbers only.
pick n = Just (\x ->
  let {-@ g :: {v:Real | v <= 0 || v >= 1} @-}
      g = x + 0
  in g)
main = dunit (fromJust (pick True) 0.5)
