-- Surviving n rounds has probability p^n.
{-@ survive :: {p:Real | 0 <= p && p <= 1} -> n:Nat -> {d:SubDist () | sumProb d = pow p n} @-}
survive p 0 = return ()
survive p n = do
  alive <- coin p
  observe alive
  survive p (n - 1)
