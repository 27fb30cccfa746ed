-- false: liar refuted
-- The type is left of an arrow by way of another type, which gives Russell's paradox.
data Test a = Test (a -> Bool)
data T = T (Test T)

{-@ self :: T -> Bool @-}
self t@(T (Test f)) = f t

{-@ opposite :: t:T -> {v:Bool | v /= self t} @-}
opposite t = not (self t)

{-@ liar :: {0 = 1} @-}
liar = self (T (Test opposite)) |> ()
