-- # Claims and proofs

{-@ type Range LO HI = {v:Int | LO <= v && v <= HI} @-}
{-@ type NoDupList a = [a]<{\x y -> x /= y}> @-}
{-@ type IncrList a = [a]<{\x y -> x < y}> @-}

infixr 0 |>
infixr 1 ==>, <=>
infixl 3 ===, =<=, =>=, ?, ***

-- | Gives its right side. The left side is a hint for a proof, and is never evaluated.
(|>) :: a -> b -> b

-- | Implication and equivalence. In a claim, `=>` is implication too.
(==>), (<=>) :: Bool -> Bool -> Bool
premise ==> conclusion = not premise || conclusion
a <=> b = a == b

-- | `True` and `False`, as claims often spell them.
true, false :: Bool
true = True
false = False

data QED = QED

-- | A step of a proof. The checker asks for the relation, and goes on with the right side.
(===), (=<=), (=>=) :: a -> a -> a
_ === next = next
_ =<= next = next
_ =>= next = next

-- | Gives its left side. The right side is a hint for the next step.
(?) :: a -> b -> a
step ? _ = step

-- | Ends a chain of steps, as in `*** QED`.
(***) :: a -> QED -> ()
_ *** _ = ()

-- | Whether the first value occurs somewhere before the second in the list.
precedes :: a -> a -> [a] -> Bool
precedes x y xs = elem y (drop 1 (dropWhile (/= x) xs))

primValues :: Dist a -> [a]
primValues d = map fst (primMasses d)

primBreaking :: (a -> Bool) -> [a] -> [a]
primBreaking test xs = maybeToList (find (not . test) xs)

primAllOf :: [a -> Bool] -> a -> Bool
primAllOf tests x = all (\test -> test x) tests

primRelated :: (a -> a -> Bool) -> [a] -> Bool
primRelated related xs = and [all (related x) later | x : later <- tails xs]

-- # Sets and bags

-- Both keep their elements sorted, so that equal contents are equal values.
data Set a = Set.Of [a]
data Bag a = Bag.Of [a]

infixl 6 ∪, ∩

-- | The empty set.
Set.empty :: Set a
Set.empty = Set.Of []

-- | The set of one element.
Set.singleton, Set_sng :: a -> Set a
Set.singleton x = Set.Of [x]
Set_sng x = Set.singleton x

-- | The set of a list's elements.
Set.fromList :: [a] -> Set a
Set.fromList xs = Set.Of (map head (group (sort xs)))

-- | The elements, in increasing order.
Set.toList, Set.elems :: Set a -> [a]
Set.toList (Set.Of xs) = xs
Set.elems set = Set.toList set

-- | The number of elements.
Set.size :: Set a -> Int
Set.size set = length (Set.toList set)

-- | Whether the set is empty.
Set.null, Set_emp :: Set a -> Bool
Set.null set = set == Set.empty
Set_emp set = Set.null set

-- | Whether the value is in the set.
Set.member, Set_mem :: a -> Set a -> Bool
Set.member x set = elem x (Set.toList set)
Set_mem x set = Set.member x set

-- | Whether the value is missing from the set.
Set.notMember :: a -> Set a -> Bool
Set.notMember x set = not (Set.member x set)

-- | The set of a function's results.
Set.map :: (a -> b) -> Set a -> Set b
Set.map f set = Set.fromList (map f (Set.toList set))

-- | The elements that pass a test.
Set.filter :: (a -> Bool) -> Set a -> Set a
Set.filter test set = Set.Of (filter test (Set.toList set))

-- | The set with a value, or without it.
Set.insert, Set.delete :: a -> Set a -> Set a
Set.insert x set = if Set.member x set then set else Set.Of (insert x (Set.toList set))
Set.delete x set = Set.Of (delete x (Set.toList set))

-- | The union.
Set.union, Set_cup, (∪) :: Set a -> Set a -> Set a
Set.union a b = Set.fromList (Set.toList a ++ Set.toList b)
Set_cup a b = Set.union a b
a ∪ b = Set.union a b

-- | The union of all the sets.
Set.unions :: [Set a] -> Set a
Set.unions sets = Set.fromList (concatMap Set.toList sets)

-- | The intersection.
Set.intersection, Set_cap, (∩) :: Set a -> Set a -> Set a
Set.intersection a b = Set.Of (intersect (Set.toList a) (Set.toList b))
Set_cap a b = Set.intersection a b
a ∩ b = Set.intersection a b

-- | The elements of the first that are not in the second.
Set.difference, Set_dif :: Set a -> Set a -> Set a
Set.difference a b = Set.Of (Set.toList a \\ Set.toList b)
Set_dif a b = Set.difference a b

-- | Whether the first is contained in the second.
Set.isSubsetOf, Set_sub :: Set a -> Set a -> Bool
Set.isSubsetOf a b = Set.null (Set.difference a b)
Set_sub a b = Set.isSubsetOf a b

-- | The empty bag.
Bag.empty :: Bag a
Bag.empty = Bag.Of []

-- | The bag with one more copy of a value.
Bag.put :: a -> Bag a -> Bag a
Bag.put x (Bag.Of xs) = Bag.Of (insert x xs)

-- | How many copies of a value the bag has.
Bag.get :: a -> Bag a -> Int
Bag.get x (Bag.Of xs) = length (filter (== x) xs)

-- | The bag of a list's elements.
Bag.fromList :: [a] -> Bag a
Bag.fromList xs = Bag.Of (sort xs)

-- | All the copies from both bags.
Bag.union, Bag_union :: Bag a -> Bag a -> Bag a
Bag.union (Bag.Of xs) (Bag.Of ys) = Bag.fromList (xs ++ ys)
Bag_union a b = Bag.union a b
