-- false: absurd refuted
-- No argument meets the condition of the lemma in the lambda.
{-@ explode :: {n:Int | n < n} -> {false} @-}
explode _ = ()

{-@ absurd :: {0 = 1} @-}
absurd = (\n -> explode n) |> ()
