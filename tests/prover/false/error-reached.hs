-- false: check unknown
-- One large argument reaches the error.
{-@ check :: Nat -> Nat @-}
check n = if n == 123456 then error "unlucky" else n
