-- false: free refuted
-- The hint is the very call whose bound is in question.
{-@ lazy free @-}
{-@ free :: n:Nat -> {d:ProperDist () | expectCost d = 0} @-}
free n = free n |> pay 1
