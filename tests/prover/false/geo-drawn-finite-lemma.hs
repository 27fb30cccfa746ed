-- false: main refuted
-- The lemma on finite distributions meets `geo` as a drawn value.
{-@ top :: Dist Int -> Nat @-}
top d = case peel d of
  NoOutcome -> 0
  Outcome _ x _ rest -> max (x + 1) (top rest)

{-@ gap :: d:Dist Int -> {k:Int | k >= top d} -> {probOf k d = 0} @-}
gap d k = case peel d of
  NoOutcome -> ()
  Outcome _ _ _ rest -> gap rest k

{-@ main :: Dist Int @-}
main = bind (dunit geo) (\d -> gap d (top d) |> geo_prob (top d) |> dunit (1 `div` 0))
