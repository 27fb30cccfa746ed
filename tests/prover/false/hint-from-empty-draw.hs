-- false: main refuted
-- Anything holds of a value of `never`, but there is no such value.
{-@ explode :: {n:Int | false} -> {false} @-}
explode _ = ()

{-@ main :: ProperDist Int @-}
main = bind never (\n -> explode n |> dunit n)
