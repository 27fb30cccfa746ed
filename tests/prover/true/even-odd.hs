-- Two functions that call each other decide parity.
{-@ isEven :: n:Nat -> {b:Bool | b <=> n mod 2 = 0} @-}
isEven 0 = True
isEven n = isOdd (n - 1)

{-@ isOdd :: n:Nat -> {b:Bool | b <=> n mod 2 = 1} @-}
isOdd 0 = False
isOdd n = isEven (n - 1)
