-- In Polya's urn the share of red balls stays the same on average.
{-@ urn :: {red:Int | red > 0} -> {blue:Int | blue > 0} -> n:Nat
      -> {d:ProperDist Real | expectVal (\x -> x) d = red / (red + blue)} / [n] @-}
urn red blue 0 = dunit (red / (red + blue))
urn red blue n =
  bernoulli (red / (red + blue)) (urn (red + 1) blue (n - 1)) (urn red (blue + 1) (n - 1))
