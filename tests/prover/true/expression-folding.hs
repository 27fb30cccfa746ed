-- Dropping added zeros keeps the value of an expression.
data Expr = Lit Int | Add Expr Expr | Neg Expr

eval (Lit n) = n
eval (Add a b) = eval a + eval b
eval (Neg a) = negate (eval a)

{-@ simplify :: e:Expr -> {r:Expr | eval r = eval e} @-}
simplify (Add (Lit 0) b) = simplify b
simplify (Add a b) = Add (simplify a) (simplify b)
simplify (Neg (Neg a)) = simplify a
simplify e = e
