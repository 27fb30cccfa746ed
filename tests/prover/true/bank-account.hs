-- A record whose balance never passes its limit.
{-@ data Account = Account { limit :: Nat, balance :: {v:Int | v >= 0 - limit} } @-}
data Account = Account { limit :: Int, balance :: Int }

{-@ withdraw :: Nat -> a:Account -> {b:Account | balance b <= balance a && limit b = limit a} @-}
withdraw amount a
  | balance a - amount >= negate (limit a) = a { balance = balance a - amount }
  | otherwise = a

{-@ gamble :: a:Account -> {d:ProperDist Account | expectVal balance d = balance a + 1} @-}
gamble a = bernoulli 0.1 (dunit a { balance = balance a + 10 }) (dunit a)
