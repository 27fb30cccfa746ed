-- Repeating any step of bounded cost.
{-@ times :: c:Real -> (a -> {d:ProperDist a | expectCost d <= c}) -> n:Nat -> a
      -> {d:ProperDist a | expectCost d <= n * c} @-}
times c step 0 x = return x
times c step n x = step x >>= times c step (n - 1)

{-@ wander :: n:Nat -> {d:ProperDist Int | expectCost d <= 2 * n} @-}
wander n = times 2 (\x -> bernoulli 0.5 (tick 3 (return (x + 1))) (tick 1 (return x))) n 0
