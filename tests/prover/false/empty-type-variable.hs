-- false: absurd refuted
-- A type variable may stand for a type without values.
{-@ data None = None {v:Int | v > 0 && v < 1} @-}
{-@ some :: (a -> {0 = 1}) -> {0 = 1} @-}
some _ = ()
{-@ none :: None -> {0 = 1} @-}
none (None n) = if n > 0 then () else ()
{-@ absurd :: {0 = 1} @-}
absurd = some none
