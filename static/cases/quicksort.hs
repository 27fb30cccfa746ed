n = 8 -- @slider 0..100

-- Any element may be the pivot, each as likely as the others.
{-@ rquick :: l:NoDupList a -> ProperDist (IncrList a)
      / [len l, 1] @-}
rquick [] = dunit []
rquick l = uniformBind 0 (len l - 1) (rquick_body l)

-- The pivot is compared with every other element, at 1 each.
rquick_body l i =
  case partition pivot (remIdx l i) of
    (below, above) ->
      tick (len l - 1) $
        combine (merge pivot) (rquick below) (rquick above)
  where
    pivot = idx l i

partition pivot l = (filter (< pivot) l, filter (> pivot) l)

merge pivot below above = below ++ pivot : above

{-@ main :: {d:ProperDist [Int]
      | expectCost d = 2 * (n + 1) * harmonic n - 4 * n} @-}
main = rquick [1 .. n]
