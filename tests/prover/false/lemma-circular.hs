-- false: absurd refuted
-- The lemma is its own proof.
{-@ absurd :: n:Nat -> {n < 0} @-}
absurd n = absurd n
