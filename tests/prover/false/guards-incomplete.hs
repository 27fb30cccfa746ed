-- false: sign refuted
-- No guard covers 0.
{-@ sign :: Int -> Range (-1) 1 @-}
sign n
  | n < 0 = -1
  | n > 0 = 1
