-- false: family unknown
-- With two children at probability 2/3, the family dies out only half of the time.
{-@ lazy family @-}
{-@ family :: ProperDist () @-}
family = bernoulli (1 / 3) (dunit ()) (family >> family)
