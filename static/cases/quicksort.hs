n = 8 -- @slider 0..100

-- Any element may be the pivot, each as likely as the others.
{-@ rquick :: l:NoDupList a -> Sorted a l / [len l, 1] @-}
rquick [] = dunit []
rquick l = uniformBind 0 (len l - 1) (rquick_body l)

-- The pivot is compared with every other element, at 1 each.
{-@ rquick_body :: l:NoDupList a -> Range 0 (len l - 1)
      -> Sorted a l / [len l, 0] @-}
rquick_body l i =
  case partition pivot (remIdx l i) of
    (below, above) ->
      tick (len l - 1) $
        combine (merge pivot) (rquick below) (rquick above)
  where
    pivot = idx l i

partition pivot l = (filter (< pivot) l, filter (> pivot) l)

merge pivot below above = below ++ pivot : above

{-@ type Sorted a L = ProperDist
      {r:IncrList a | Set.fromList r = Set.fromList L} @-}

{-@ main :: {d:ProperDist [Int]
      | expectCost d = 2 * (n + 1) * harmonic n - 4 * n} @-}
main = rquick_cost [1 .. n] |> rquick [1 .. n]

-- # The proof of the cost

closedForm m = 2 * (m + 1) * harmonic m - 4 * m

-- What the two recursive calls cost if k keys lie below.
halves m k = closedForm k + closedForm (m - 1 - k)

-- By induction, each pivot costs `halves` at its rank. The
-- ranks are 0 .. m-1 in some order, and those sums are known.
{-@ rquick_cost :: l:NoDupList a -> {expectCost (rquick l)
      = 2 * (len l + 1) * harmonic (len l) - 4 * len l}
      / [len l, 1] @-}
rquick_cost [] = ()
rquick_cost l =
      m * expectCost (rquick l)
  === finSum 0 (m - 1) (expectCost . rquick_body l)
    ? thm_sum_rewrite 0 (m - 1) (expectCost . rquick_body l)
        (\i -> pivot_cost l i |> cost (rank (idx l i) l))
  === finSum 0 (m - 1) (\i -> cost (rank (idx l i) l))
    ? sum_ranks l cost
  === finSum 0 (m - 1) cost
    ? recurrence m
  === m * closedForm m
  *** QED
  where
    m = len l
    cost k = m - 1 + halves m k

{-@ pivot_cost :: l:NoDupList a -> i:Range 0 (len l - 1)
      -> {expectCost (rquick_body l i)
            = len l - 1 + halves (len l) (rank (idx l i) l)}
      / [len l, 0] @-}
pivot_cost l i =
  case partition pivot (remIdx l i) of
    (below, above) ->
      (rquick_cost below, rquick_cost above)
        |> (sizes pivot (remIdx l i), rank_remove l i) |> ()
  where
    pivot = idx l i

-- How many elements are less than x.
{-@ rank :: x:a -> l:[a]
      -> {r:Range 0 (len l) | elem x l => r < len l} @-}
rank _ [] = 0
rank x (y : ys) = fromEnum (y < x) + rank x ys

{-@ sizes :: x:a -> l:[{v:a | v /= x}]
      -> {len (filter (< x) l) = rank x l
          && len (filter (> x) l) = len l - rank x l} @-}
sizes _ [] = ()
sizes x (_ : ys) = sizes x ys

{-@ rank_remove :: l:[a] -> i:Range 0 (len l - 1)
      -> {rank (idx l i) (remIdx l i) = rank (idx l i) l} @-}
rank_remove (_ : ys) i =
  if i == 0 then () else rank_remove ys (i - 1)

{-@ rank_grows :: x:a -> {y:a | x < y} -> l:[a]
      -> {rank x l + fromEnum (elem x l) <= rank y l} @-}
rank_grows _ _ [] = ()
rank_grows x y (_ : zs) = rank_grows x y zs

-- The first element takes one rank, and the others skip it.
{-@ sum_ranks :: l:NoDupList a
      -> f:(Range 0 (len l - 1) -> Real)
      -> {finSum 0 (len l - 1) (\i -> f (rank (idx l i) l))
            = finSum 0 (len l - 1) f} @-}
sum_ranks [] _ = ()
sum_ranks l@(x : xs) f =
      finSum 0 m ranked
    ? thm_sum_first 0 m ranked
  === f r + finSum 1 m ranked
    ? thm_sum_shift 0 (m - 1) 1 ranked
        (\i -> order i |> later i)
  === f r + finSum 0 (m - 1) later
    ? sum_ranks xs (f . skip r)
  === f r + finSum 0 (m - 1) (f . skip r)
    ? thm_sum_skip m r f
  === finSum 0 m f
  *** QED
  where
    (m, r) = (len xs, rank x xs)
    ranked i = f (rank (idx l i) l)
    later i = f (skip r (rank (idx xs i) xs))
    order i | x < idx xs i = rank_grows x (idx xs i) xs
            | otherwise    = rank_grows (idx xs i) x xs

{-@ recurrence :: {m:Int | m > 0}
      -> {finSum 0 (m - 1) (\k -> m - 1 + halves m k)
            = m * closedForm m} @-}
recurrence m =
     thm_sum_reverse (m - 1) closedForm mirrored
  |> thm_sum_linear 0 (m - 1) closedForm mirrored (halves m)
  |> thm_sum_linear 0 (m - 1) (const (m - 1)) (halves m)
       (\k -> m - 1 + halves m k)
  |> partial_sums m
  where
    mirrored k = closedForm (m - 1 - k)

{-@ partial_sums :: m:Nat -> {2 * finSum 0 (m - 1) closedForm
      = m * closedForm m - m * (m - 1)} @-}
partial_sums m = if m == 0 then () else partial_sums (m - 1)
