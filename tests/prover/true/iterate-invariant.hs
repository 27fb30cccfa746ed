-- A step that keeps a measure keeps it however often it is taken.
times 0 _ x = x
times n f x = if n < 0 then x else f (times (n - 1) f x)

{-@ invariant :: size:(a -> Int) -> f:(x:a -> {y:a | size y = size x}) -> n:Nat -> x:a
      -> {size (times n f x) = size x} @-}
invariant _ _ 0 _ = ()
invariant size f n x = invariant size f (n - 1) x
