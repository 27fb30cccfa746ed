-- false: same refuted
-- Equal keys do not make equal values.
{-@ same :: p:(Int, Int) -> {q:(Int, Int) | comparing fst p q = EQ} -> {p = q} @-}
same _ _ = ()
