-- false: wrong unknown
-- Each value of `geo` adds 1/2 to the mass.
{-@ heavy :: Nat -> Dist () @-}
heavy k = if k == 0 then dunit () else append (heavy (k - 1)) (heavy (k - 1))
{-@ huge :: Dist () @-}
huge = bind geo heavy
{-@ wrong :: {sumProb huge < sumProb huge + 1} @-}
wrong = ()
