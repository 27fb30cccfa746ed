-- false: only refuted
-- It has all the elements, and one more.
members [] = Set.singleton 0
members (x : xs) = Set.insert x (members xs)

{-@ only :: l:[Int] -> {members l = Set.fromList l} @-}
only _ = ()
