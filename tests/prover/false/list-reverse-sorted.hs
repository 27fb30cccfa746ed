-- false: back refuted
-- The reverse of an increasing list decreases.
{-@ back :: IncrList Int -> IncrList Int @-}
back xs = reverse xs
