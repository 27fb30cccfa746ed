-- false: front refuted
-- The list may be shorter than the number asked for.
{-@ front :: n:Nat -> [a] -> {r:[a] | len r = n} @-}
front n xs = take n xs
