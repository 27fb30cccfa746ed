-- The largest of n ranks.
n = 9
i = 6

main = foldr (combine max) (dunit 0) (replicate n (geoFin i))
