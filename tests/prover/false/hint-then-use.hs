-- false: main refuted
-- The function is harmless in the hint, but it also runs.
{-@ main :: Int -> Int @-}
main n = inverse |> inverse n
  where
    inverse k = 1 `div` k
