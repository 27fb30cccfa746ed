n = 8 -- @slider 1..256
rounds = 3 -- @slider 0..6

-- The largest of m draws from `ranks`.
maxGeo ranks 0 = dunit 0
maxGeo ranks m = combine max ranks (maxGeo ranks (m - 1))

-- The same coins, round by round: all m flip together, and
-- those that show tails stay in. A run in which one is still
-- in after i rounds is dropped, as geoFin i drops it.
maxBinom 0 _ = dunit 0
maxBinom _ 0 = never
maxBinom m i = bind (tailsOf m) next
  where
    next 0 = dunit 0
    next left = fMap (+ 1) (maxBinom left (i - 1))

tailsOf 0 = dunit 0
tailsOf m = combine (+) (uniform [0, 1]) (tailsOf (m - 1))

table d = [probOf k d | k <- [0 .. rounds - 1]]

choose m k = product [m - k + 1 .. m] `div` product [1 .. k]
closedForm =
  finSum 1 n (\k -> (-1) ^ (k + 1) * choose n k / (2 ^ k - 1))

{-@ main :: {d:ProperDist Nat
      |  expectVal toReal d <= log2 n + 1
      && expectVal toReal d = closedForm
      && table (maxGeo (geoFin rounds) n)
           = table (maxBinom n rounds)} @-}
main = maxGeo geo n
