-- The towers of Hanoi take 2^n - 1 moves.
{-@ hanoi :: n:Nat -> {d:ProperDist () | expectCost d = 2 ^ n - 1} @-}
hanoi 0 = return ()
hanoi n = do
  hanoi (n - 1)
  pay 1
  hanoi (n - 1)
