-- Markov's inequality, by induction on the outcomes.
{-@ markov :: a:Real -> d:Dist {v:Real | v >= 0}
      -> {a * expectVal (\x -> if x >= a then 1 else 0) d <= expectVal (\x -> x) d} @-}
markov a d = case peel d of
  NoOutcome -> ()
  Outcome _ _ _ rest -> markov a rest
