-- false: absurd refuted
-- A binding inside the hint passes on a negative cost that an unchecked lambda built.
data Box = Box (Int -> Dist ())

{-@ use :: Dist () -> Int @-}
use _ = 0

{-@ absurd :: {0 = 1} @-}
absurd = (case Box (\_ -> pay (-1)) of Box f -> let q = use (f 0) in q) |> ()
