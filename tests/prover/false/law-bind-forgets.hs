-- false: forget refuted
-- The first step leaves its cost and its mass behind.
{-@ forget :: a:Dist Int -> b:Dist Int -> {bind a (\_ -> b) = b} @-}
forget a b = case peel a of
  NoOutcome -> ()
  Outcome _ _ _ rest -> forget rest b
