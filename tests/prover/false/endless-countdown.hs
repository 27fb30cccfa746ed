-- false: down unknown
-- A negative argument never reaches the base case.
{-@ down :: Int -> {v:Int | v = 0} @-}
down 0 = 0
down n = down (n - 1)
