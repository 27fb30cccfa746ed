-- A deliberate failure: there is no base case.
{-@ lazy bad @-}
{-@ bad :: {d:Dist () | expectCost d = 5} @-}
bad = bernoulli 0.5 bad bad

{-@ main :: {d:Dist () | expectCost d = 5} @-}
main = bad
