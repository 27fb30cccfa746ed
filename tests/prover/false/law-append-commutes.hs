-- false: swapped refuted
-- `append` keeps the order of the outcomes.
{-@ swapped :: a:Dist Int -> b:Dist Int -> {append a b = append b a} @-}
swapped a b = case peel a of
  NoOutcome -> ()
  Outcome _ _ _ rest -> swapped rest b
