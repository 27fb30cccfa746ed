{-@ larger :: {d:ProperDist Int | probOf 6 d = 11/36 && expectVal toReal d = 161/36} @-}
larger = combine max (uniform [1 .. 6]) (uniform [1 .. 6])
