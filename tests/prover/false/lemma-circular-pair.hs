-- false: small refuted
-- Each lemma is the proof of the other.
{-@ small :: n:Nat -> {n < 3} @-}
small n = tiny n

{-@ tiny :: n:Nat -> {n < 2} @-}
tiny n = small n
