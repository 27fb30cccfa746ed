-- false: absurd refuted
-- The hint builds a value that breaks its refinement.
{-@ data Positive = Positive {v:Int | v > 0} @-}
value (Positive v) = v

{-@ above :: p:Positive -> {value p > 0} @-}
above (Positive _) = ()

{-@ absurd :: {0 = 1} @-}
absurd = (\n -> above (Positive (0 * n))) |> ()
