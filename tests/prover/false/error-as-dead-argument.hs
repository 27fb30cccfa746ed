-- false: wrong refuted
-- The result is 1; an `error` in a branch that is never taken is not both 5 and 6.
{-@ five :: y:Int -> c:Bool -> {v:Int | c => v = y} @-}
five y c = if c then y else 5
{-@ six :: y:Int -> c:Bool -> {v:Int | c => v = y} @-}
six y c = if c then y else 6
{-@ wrong :: x:Nat -> {c:Bool | c} -> {v:Int | v = 2} @-}
wrong x c = 1 + (if x < 0 then five (error "no") c + six (error "no") c else 0)
