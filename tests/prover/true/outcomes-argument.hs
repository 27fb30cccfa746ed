{-@ size :: Outcomes Int -> Nat @-}
size NoOutcome = 0
size (Outcome _ _ _ _) = 1
