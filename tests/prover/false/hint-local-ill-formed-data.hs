-- false: absurd refuted
-- A binding inside the hint passes on data that an unchecked lambda built.
{-@ data Positive = Positive {v:Int | v > 0} @-}
data Box = Box (Int -> Positive)

{-@ use :: Positive -> Int @-}
use _ = 0

{-@ absurd :: {0 = 1} @-}
absurd = (case Box (\_ -> Positive 0) of Box f -> let q = use (f 0) in q) |> ()
