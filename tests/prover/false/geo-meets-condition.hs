-- false: main refuted
-- No finite distribution reaches the division, but `geo` does.
{-@ top :: Dist Int -> Nat @-}
top d = case peel d of
  NoOutcome -> 0
  Outcome _ x _ rest -> max (x + 1) (top rest)

{-@ gap :: d:Dist Int -> {k:Int | k >= top d} -> {probOf k d = 0} @-}
gap d k = case peel d of
  NoOutcome -> ()
  Outcome _ _ _ rest -> gap rest k

{-@ crash :: d:Dist Int -> (k:Nat -> {probOf k d > 0}) -> Int @-}
crash d everywhere = gap d (top d) |> everywhere (top d) |> div 1 0

{-@ main :: Int @-}
main = crash geo geo_prob
