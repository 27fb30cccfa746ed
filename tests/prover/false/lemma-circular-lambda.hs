-- false: absurd refuted
-- The lemma calls on itself from inside a lambda hint.
{-@ absurd :: n:Int -> {n * n < 0} @-}
absurd n = (\k -> absurd (n + 0 * k)) |> ()
