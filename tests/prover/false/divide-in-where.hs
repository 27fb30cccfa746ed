-- false: share refuted
-- The binding is guarded at its first use, but not at its second.
{-@ share :: Int -> Int @-}
share n = (if n /= 0 then part else 0) + part
  where
    part = 12 `div` n
