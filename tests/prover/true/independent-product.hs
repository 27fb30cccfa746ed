-- The mean of a product of independent draws is the product of the means.
{-@ product_mean :: a:Dist Real -> b:Dist Real
      -> {expectVal id (combine (*) a b) = expectVal id a * expectVal id b} @-}
product_mean _ _ = ()
