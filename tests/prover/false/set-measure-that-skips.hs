-- false: covers refuted
-- It looks like the set of a list's elements, but leaves out every second one.
members [] = Set.empty
members [x] = Set.singleton x
members (x : _ : xs) = Set.insert x (members xs)

{-@ covers :: l:[Int] -> {members (reverse l) = members l} @-}
covers _ = ()
