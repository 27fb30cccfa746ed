-- Repeated subtraction gives div and mod.
{-@ divide :: a:Nat -> {b:Int | b > 0} -> {r:(Nat, Nat) | fst r = div a b && snd r = mod a b} @-}
divide a b
  | a < b = (0, a)
  | otherwise = let (q, r) = divide (a - b) b in (q + 1, r)
