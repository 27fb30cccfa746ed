-- false: fused refuted
-- The two functions are composed the wrong way round.
{-@ fused :: f:(Int -> Int) -> g:(Int -> Int) -> d:Dist Int
      -> {fMap f (fMap g d) = fMap (g . f) d} @-}
fused f g d = thm_fMap_compose f g d
