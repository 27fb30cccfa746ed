-- The union bound, for any two events.
chance event d = expectVal (\x -> if event x then 1 else 0) d

{-@ union_bound :: e:(a -> Bool) -> f:(a -> Bool) -> d:Dist a
      -> {chance (\x -> e x || f x) d <= chance e d + chance f d} @-}
union_bound e f d = case peel d of
  NoOutcome -> ()
  Outcome _ _ _ rest -> union_bound e f rest
