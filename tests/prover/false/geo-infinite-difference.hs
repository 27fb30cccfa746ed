-- false: more unknown
-- Both sides are infinite, so neither is the less.
{-@ more :: {expectVal (\k -> pow 2 k) geo < expectVal (\k -> pow 2 k + 1) geo} @-}
more = ()
