-- false: main refuted
-- The function in the hint gives `g` a first argument that it does not admit.
{-@ wrong :: n:Int -> (x:Nat -> Int -> {x >= 0}) -> [Int] -> [{v:Int | n >= 0}] @-}
wrong n g xs = (\i -> g n i) |> xs
{-@ main :: [{v:Int | 0 = 1}] @-}
main = wrong (-1) (\_ _ -> ()) [0]
