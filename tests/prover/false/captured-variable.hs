-- false: main refuted
-- The two calls of the local function capture different values.
scaled k n = go n
  where
    go i = if i <= 0 then 0 else k + go (i - 1)

{-@ main :: n:Nat -> {scaled 1 n = scaled 2 n} @-}
main _ = ()
