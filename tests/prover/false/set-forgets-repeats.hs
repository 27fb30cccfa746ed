-- false: same refuted
-- A set forgets the repeats that a bag counts.
{-@ same :: xs:[Int] -> {ys:[Int] | Set.fromList xs = Set.fromList ys}
      -> {Bag.fromList xs = Bag.fromList ys} @-}
same _ _ = ()
