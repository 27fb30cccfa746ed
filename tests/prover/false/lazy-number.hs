-- false: spin unknown
-- `lazy` does not excuse a number from having a value.
{-@ lazy spin @-}
{-@ spin :: Int -> {v:Int | false} @-}
spin n = spin n
