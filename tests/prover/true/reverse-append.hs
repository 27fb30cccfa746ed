-- Reversal turns an append round, in equational steps.
{-@ append_nil :: xs:[a] -> {xs ++ [] = xs} @-}
append_nil [] = ()
append_nil (_ : xs) = append_nil xs

{-@ append_assoc :: xs:[a] -> ys:[a] -> zs:[a] -> {(xs ++ ys) ++ zs = xs ++ (ys ++ zs)} @-}
append_assoc [] _ _ = ()
append_assoc (_ : xs) ys zs = append_assoc xs ys zs

{-@ reverse_append :: xs:[a] -> ys:[a] -> {reverse (xs ++ ys) = reverse ys ++ reverse xs} @-}
reverse_append [] ys = append_nil (reverse ys)
reverse_append (x : xs) ys =
      reverse (x : xs ++ ys)
  === reverse (xs ++ ys) ++ [x]         ? reverse_append xs ys
  === (reverse ys ++ reverse xs) ++ [x] ? append_assoc (reverse ys) (reverse xs) [x]
  === reverse ys ++ reverse (x : xs)
  *** QED
