-- false: wrong refuted
-- `c` may be true; a function that fails is not both 5 and 6.
{-@ five :: f:(Int -> Int) -> c:Bool -> {v:Int | c => v = f 0} @-}
five f c = if c then f 0 else 5
{-@ six :: f:(Int -> Int) -> c:Bool -> {v:Int | c => v = f 0} @-}
six f c = if c then f 0 else 6
todo :: Int -> Int
todo _ = error "later"
{-@ wrong :: c:Bool -> {not c} @-}
wrong c = five todo c |> six todo c |> ()
