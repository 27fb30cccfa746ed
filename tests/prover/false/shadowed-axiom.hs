-- false: absurd refuted
-- The axioms of the prelude's `log2` say nothing of this one.
log2 :: Int -> Int
log2 n = n

{-@ absurd :: {log2 2 = 1} @-}
absurd = log2_base
