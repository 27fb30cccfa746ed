-- false: shifted refuted
{-@ shifted :: k:Int -> {d:ProperDist Int | expectVal toReal d = k + 2} @-}
shifted k = uniform [k .. k + 3]
