-- false: glue refuted
-- Two sorted lists may overlap.
{-@ glue :: IncrList Int -> IncrList Int -> IncrList Int @-}
glue xs ys = xs ++ ys
