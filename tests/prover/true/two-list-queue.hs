-- A queue of two lists, whose front is never the shorter.
{-@ data Queue a = Queue { front :: [a], back :: {b:[a] | len b <= len front} } @-}

size q = len (front q) + len (back q)

{-@ balance :: f:[a] -> b:[a] -> {q:Queue a | size q = len f + len b} @-}
balance f b = if length b <= length f then Queue f b else Queue (f ++ reverse b) []

{-@ pop :: {q:Queue a | size q > 0} -> (a, {r:Queue a | size r = size q - 1}) @-}
pop (Queue (x : f) b) = (x, balance f b)
