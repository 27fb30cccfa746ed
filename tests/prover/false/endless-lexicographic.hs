-- false: trade unknown
-- Each call lowers one part of the metric and raises the other.
{-@ trade :: a:Nat -> b:Nat -> {v:Int | v = 0} / [a, b] @-}
trade 0 0 = 0
trade 0 b = trade 1 (b - 1)
trade a b = trade (a - 1) (b + 1)
