-- false: twice refuted
-- The union of bags doubles each count.
{-@ twice :: b:Bag Int -> {Bag.union b b = b} @-}
twice _ = ()
