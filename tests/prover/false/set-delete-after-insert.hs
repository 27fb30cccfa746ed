-- false: undo refuted
-- The element may have been in the set before.
{-@ undo :: x:Int -> s:Set Int -> {Set.delete x (Set.insert x s) = s} @-}
undo _ _ = ()
