-- false: spin unknown
-- The function stores itself in a box and takes itself out again.
data Box = Box (Int -> Int)

{-@ open :: Box -> Int -> Int @-}
open (Box f) n = f n

{-@ spin :: Int -> Int @-}
spin n = open (Box spin) n
