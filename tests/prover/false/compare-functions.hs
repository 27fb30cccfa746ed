-- false: main refuted
-- Functions cannot be compared.
{-@ same :: a -> {v:Bool | v} @-}
same x = x == x

{-@ main :: {v:Bool | v} @-}
main = same not
