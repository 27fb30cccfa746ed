-- false: absurd refuted
-- What is said of every distribution does not hold of `tick c` for a negative c.
{-@ wrong :: (d:Dist Int -> {v:Real | v = expectCost d && v >= 0}) -> c:Real -> {c >= 0} @-}
wrong g c = (if c >= 0 then g (tick c (dunit 0)) else 0) |> ()
{-@ absurd :: {0 = 1} @-}
absurd = wrong expectCost (-1)
