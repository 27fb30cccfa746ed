-- false: absurd refuted
-- `d` counts by its size in the check of `down`, and as 0 in that of `up`.
{-@ down :: {d:Dist Int | sumProb d > 0} -> n:Nat -> {0 = 1} / [d, n] @-}
down d n = case peel d of
  Outcome _ _ _ rest -> up rest (n + 1)
{-@ up :: d:Dist Int -> {n:Int | n > 0} -> {0 = 1} / [d, n] @-}
up d n = down (dunit 0) (n - 1)
{-@ absurd :: {0 = 1} @-}
absurd = up never 1
