-- A bound that holds under every geoFin holds under geo.
above k r = if r >= k then 1 else 0

{-@ finite_tail :: i:Nat -> k:Nat -> {expectVal (above k) (geoFin i) <= 1 / pow 2 k} @-}
finite_tail i k = if i == 0 || k == 0 then () else finite_tail (i - 1) (k - 1)

{-@ geo_tail :: k:Nat -> {expectVal (above k) geo <= 1 / pow 2 k} @-}
geo_tail k = (\i -> finite_tail i k) |> ()
