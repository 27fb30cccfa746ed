-- false: before unknown
-- The function is known on natural numbers only.
{-@ before :: (Nat -> Nat) -> Nat @-}
before f = f (-1)
