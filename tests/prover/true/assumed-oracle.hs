-- A claim that rests on an assumed one.
{-@ assume oracle :: n:Nat -> {d:ProperDist Bool | expectCost d <= n} @-}
oracle n = tick n (coin 0.5)

{-@ twice :: n:Nat -> {d:ProperDist Bool | expectCost d <= 2 * n} @-}
twice n = combine (&&) (oracle n) (oracle n)
