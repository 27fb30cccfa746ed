-- false: main refuted
-- A value that is listed twice is twice as likely.
{-@ main :: {d:ProperDist Int | probOf 1 d = 0.5} @-}
main = uniform [1, 1, 2]
