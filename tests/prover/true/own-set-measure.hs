-- The prelude's claims speak of `elem`, and must carry over to a measure of the program's own.
{-@ measure members @-}
members [] = Set.empty
members (x : xs) = Set.insert x (members xs)

{-@ toFront :: {l:[a] | len l > 0} -> ProperDist {r:[a] | members r = members l} @-}
toFront l = uniformBind 0 (len l - 1) (\i -> dunit (idx l i : remIdx l i))

{-@ both :: a:[k] -> b:[k] -> {members (a ++ reverse b) = members a ∪ members b} @-}
both _ _ = ()

main = toFront [1, 2, 3]
