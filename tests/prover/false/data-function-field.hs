-- false: main unknown
-- The stored function may give a negative number.
{-@ data Counter = Counter (Int -> Nat) @-}

{-@ main :: Counter @-}
main = Counter (\n -> n + 100)
