-- false: main unknown
-- A type that takes itself as an argument allows a loop without recursion.
data T = T (T -> Int)

{-@ self :: T -> Int @-}
self t@(T f) = f t

{-@ next :: t:T -> {v:Int | v = self t + 1} @-}
next t = self t + 1

{-@ main :: {v:Int | v = 42} @-}
main = self (T next)
