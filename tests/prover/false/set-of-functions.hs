-- false: main refuted
-- Functions cannot be compared, so no set holds two.
{-@ main :: Set (Int -> Int) @-}
main = Set.fromList [(+ 1), (+ 2)]
