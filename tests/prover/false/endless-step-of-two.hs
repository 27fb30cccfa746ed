-- false: down unknown
-- An odd number steps over the base case.
{-@ down :: Nat -> {v:Int | v = 0} @-}
down n = go n
  where
    go k = if k == 0 then 0 else go (k - 2)
