-- Climbing one or two stairs at random takes between n/2 and n steps.
{-@ climb :: n:Int -> {d:ProperDist ()
      | n >= 0 => n / 2 <= expectCost d && expectCost d <= n} @-}
climb n
  | n <= 0 = dunit ()
  | otherwise = tick 1 (bernoulli 0.5 (climb (n - 1)) (climb (n - 2)))
