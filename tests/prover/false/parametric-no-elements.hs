-- false: main refuted
-- The function's type promises k > 0, even though the list gives it no argument.
{-@ data Positive = Positive {v:Int | v > 0} @-}

{-@ make :: k:Int -> (a -> {v:Int | k > 0}) -> [a] -> Positive @-}
make k _ _ = Positive k

{-@ value :: Positive -> {v:Int | v > 0} @-}
value (Positive k) = k

{-@ main :: {v:Int | v > 0} @-}
main = value (make 0 id [])
