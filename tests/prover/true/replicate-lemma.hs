-- The mass and the cost of replicateM, by induction.
{-@ replicate_cost :: n:Nat -> d:ProperDist a
      -> {sumProb (replicateM n d) = 1 && expectCost (replicateM n d) = n * expectCost d} @-}
replicate_cost 0 _ = ()
replicate_cost n d = replicate_cost (n - 1) d
