-- A tree with any number of children has a positive size.
data Rose = Rose [Rose]

{-@ size :: Rose -> {v:Int | v > 0} @-}
size (Rose children) = 1 + sizes children

{-@ sizes :: [Rose] -> Nat @-}
sizes [] = 0
sizes (t : ts) = size t + sizes ts
