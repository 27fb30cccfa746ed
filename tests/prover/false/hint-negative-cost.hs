-- false: absurd refuted
-- The hint applies a theorem to a distribution with a negative cost.
{-@ absurd :: {0 = 1} @-}
absurd = (\c -> thm_nonnegative (tick (-1 + 0 * c) (dunit ()))) |> ()
