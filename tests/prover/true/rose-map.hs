-- A recursion through `map` over the children of a rose tree ends.
data Rose = Rose [Rose]
{-@ size :: Rose -> Int @-}
size (Rose children) = 1 + sum (map size children)
