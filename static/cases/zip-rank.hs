n = 8 -- @slider 1..256
rounds = 3 -- @slider 0..6

-- The largest of m draws from `ranks`.
{-@ maxGeo :: ranks:SubDist Nat -> m:Nat -> {d:SubDist Nat
      | sumProb d = pow (sumProb ranks) m} @-}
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

-- # The proof of the bound

-- The approximation axiom asks for the bound under each geoFin.
{-@ rank_bound :: {m:Int | m > 0}
      -> {expectVal toReal (maxGeo geo m) <= log2 m + 1} @-}
rank_bound m = (\i -> finite_bound i m) |> ()

-- A rank is at most k, and what it has above k.
{-@ finite_bound :: i:Nat -> {m:Int | m > 0}
      -> {expectVal toReal (maxGeo (geoFin i) m)
            <= log2 m + 1} @-}
finite_bound i m =
  thm_expect_monotone toReal (\r -> k + excess k r)
      (maxGeo (geoFin i) m)
    |> geo_excess i k |> max_excess k (geoFin i) m
    |> below_log2 k m
  where
    k = floorLog m

excess k r = max (r - k) 0

{-@ geo_excess :: i:Nat -> k:Nat
      -> {expectVal (excess k) (geoFin i) <= 1 / pow 2 k} @-}
geo_excess i k
  | i == 0 = ()
  | k == 0 = geo_excess (i - 1) 0 |> thm_expect_monotone
      (excess 0 . (+ 1)) ((+ 1) . excess 0) (geoFin (i - 1))
  | otherwise = geo_excess (i - 1) (k - 1)

-- Each draw adds at most its own excess.
{-@ max_excess :: k:Nat -> ranks:SubDist Nat -> m:Nat
      -> {expectVal (excess k) (maxGeo ranks m)
            <= m * expectVal (excess k) ranks} @-}
max_excess _ _ 0 = ()
max_excess k ranks m =
  thm_expect_monotone
    (\(r, s) -> excess k (max r s))
    (\(r, s) -> excess k r + excess k s)
    (combine (,) ranks (maxGeo ranks (m - 1)))
  |> max_excess k ranks (m - 1)

{-@ floorLog :: {m:Int | m > 0}
      -> {k:Nat | pow 2 k <= m && m < 2 * pow 2 k} @-}
floorLog m = if m == 1 then 0 else 1 + floorLog (m `div` 2)

-- By induction on k, for the two halves of m.
{-@ below_log2 :: k:Nat -> m:Range (pow 2 k) (2 * pow 2 k)
      -> {k + m / pow 2 k <= log2 m + 1} @-}
below_log2 0 _ = ()
below_log2 k m =
  below_log2 (k - 1) half |> below_log2 (k - 1) (m - half)
  where
    half = m `div` 2
