-- false: f refuted
-- The recursion does not end: it calls itself with -1 for ever.
{-@ f :: x:a -> {0 = 1} / [x] @-}
f :: a -> ()
f x = f (0 - 1)
