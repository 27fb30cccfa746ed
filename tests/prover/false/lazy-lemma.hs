-- false: absurd refuted
-- `lazy` does not let a lemma prove itself.
{-@ lazy absurd @-}
{-@ absurd :: n:Int -> {n > n} @-}
absurd n = absurd n
