-- false: absurd refuted
-- `down` is checked with the metric `d`, and `up` with the metric `n`.
{-@ down :: {d:Dist Int | sumProb d > 0} -> Nat -> {0 = 1} @-}
down d n = case peel d of
  Outcome _ _ _ rest -> up rest (n + 1)
{-@ up :: Dist Int -> {n:Int | n > 0} -> {0 = 1} @-}
up d n = down (dunit 0) (n - 1)
{-@ absurd :: {0 = 1} @-}
absurd = up never 1
