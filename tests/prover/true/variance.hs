-- The second moment about any point, by linearity.
{-@ shifted :: c:Real -> d:ProperDist Real
      -> {expectVal (\x -> (x - c) * (x - c)) d
            = expectVal (\x -> x * x) d - 2 * c * expectVal id d + c * c} @-}
shifted _ _ = ()
