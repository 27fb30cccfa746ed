-- Incrementing a binary counter costs 2, amortised by its ones.
{-@ measure ones @-}
ones [] = 0
ones (b : bs) = (if b then 1 else 0) + ones bs

{-@ increment :: bs:[Bool]
      -> {d:ProperDist [Bool] | expectCost d + expectVal ones d <= 2 + ones bs} @-}
increment [] = tick 1 (dunit [True])
increment (False : bs) = tick 1 (dunit (True : bs))
increment (True : bs) = tick 1 (fMap (False :) (increment bs))
