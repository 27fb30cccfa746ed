-- false: cut refuted
-- Each approximation lacks some mass.
{-@ cut :: {i:Int | i > 0} -> ProperDist Int @-}
cut i = geoFin i
