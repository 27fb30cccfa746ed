-- false: size refuted
-- A square has no radius.
data Shape = Circle { radius :: Int } | Square { side :: Int }

{-@ size :: Shape -> Int @-}
size shape = radius shape
