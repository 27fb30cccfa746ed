-- # Lists

infixr 5 ++
infix 5 \\
infixl 9 !!
infix 4 `elem`, `notElem`, ∈

-- | The first and the last element.
head, last :: [a] -> a
head (x : _) = x
last [x] = x
last (_ : xs) = last xs

-- | All but the first, and all but the last element.
tail, init :: [a] -> [a]
tail (_ : xs) = xs
init [_] = []
init (x : xs) = x : init xs

-- | The first element and the rest, if there are any.
uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

-- | A list of one element.
singleton :: a -> [a]
singleton x = [x]

-- | Whether the list is empty.
null :: [a] -> Bool
null [] = True
null _ = False

-- | The number of elements.
length, len, genericLength :: [a] -> Int
length xs = count 0 xs
  where
    count n [] = n
    count n cells = case primSkip (-1) cells of (more, rest) -> count (n + more) rest
len xs = length xs
genericLength xs = length xs

-- | The element at a position, from 0.
(!!), idx :: [a] -> Int -> a
xs !! i = case drop i xs of
  x : _ | i >= 0 -> x
  _ -> primOutside xs i
idx xs i = xs !! i

-- | The list without the element at a position.
remIdx :: [a] -> Int -> [a]
remIdx xs i
  | primIsReady xs, i >= 0, _ : rest <- drop i xs = primGraft i xs rest
  | otherwise = go xs i
  where
    go (x : rest) k = if k == 0 then rest else x : go rest (k - 1)
    go [] _ = primOutside xs i

-- Passes the cells that are evaluated already, up to a limit if that is not negative.
primSkip :: Int -> [a] -> (Int, [a])

-- Whether the list is evaluated throughout.
primIsReady :: [a] -> Bool

-- The first cells of a list that is ready, limited likewise, in front of another list.
primGraft :: Int -> [a] -> [a] -> [a]

-- `[filter test xs]` if the test only compares small numbers and the list is ready, and else `[]`.
primSift :: [a] -> (a -> Bool) -> [[a]]

primOutside :: [a] -> Int -> b
primOutside xs i
  | i < 0 = error ("the index " ++ show i ++ " is negative")
  | otherwise = error ("the index " ++ show i ++ " is outside a list of length " ++ show (length xs))

-- | One list after the other.
(++) :: [a] -> [a] -> [a]
[] ++ ys = ys
xs ++ ys | primIsReady xs = primGraft (-1) xs ys
(x : xs) ++ ys = x : (xs ++ ys)

-- | Applies a function to every element.
map :: (a -> b) -> [a] -> [b]
map f (x : xs) = f x : map f xs
map _ [] = []

-- | The elements that pass a test.
filter :: (a -> Bool) -> [a] -> [a]
filter test xs = case primSift xs test of
  [kept] -> kept
  _ -> go xs
  where
    go (y : ys) = if test y then y : go ys else go ys
    go [] = []

-- | The elements that pass a test, and those that fail it.
partition :: (a -> Bool) -> [a] -> ([a], [a])
partition test xs = (filter test xs, filter (not . test) xs)

-- | The list backwards.
reverse :: [a] -> [a]
reverse xs = foldl (\rest x -> x : rest) [] xs

-- | Folds from the right.
foldr :: (a -> b -> b) -> b -> [a] -> b
foldr f end (x : xs) = f x (foldr f end xs)
foldr _ end [] = end

-- | Folds from the left.
foldl, foldl' :: (b -> a -> b) -> b -> [a] -> b
foldl f total (x : xs) = foldl f (f total x) xs
foldl _ total [] = total
foldl' f total (x : xs) = case f total x of next -> next `seq` foldl' f next xs
foldl' _ total [] = total

-- | Folds a list that is not empty.
foldr1, foldl1, foldl1' :: (a -> a -> a) -> [a] -> a
foldr1 _ [x] = x
foldr1 f (x : xs) = f x (foldr1 f xs)
foldl1 f (x : xs) = foldl f x xs
foldl1' f (x : xs) = foldl' f x xs

-- | Every step of a fold from the left.
scanl, scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl f total xs = total : rest xs
  where
    rest (y : ys) = scanl f (f total y) ys
    rest [] = []
scanl' f total xs = scanl f total xs

-- | Every step of a fold from the right.
scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr f end xs = foldr (\x steps -> f x (head steps) : steps) [end] xs

-- | Every step of a fold that starts with an element.
scanl1, scanr1 :: (a -> a -> a) -> [a] -> [a]
scanl1 f (x : xs) = scanl f x xs
scanl1 _ [] = []
scanr1 _ [] = []
scanr1 f xs = scanr f (last xs) (init xs)

-- | A map that carries a state from left to right.
mapAccumL :: (s -> a -> (s, b)) -> s -> [a] -> (s, [b])
mapAccumL _ state [] = (state, [])
mapAccumL f state (x : xs) = (final, y : ys)
  where
    (next, y) = f state x
    (final, ys) = mapAccumL f next xs

-- | A map that carries a state from right to left.
mapAccumR :: (s -> a -> (s, b)) -> s -> [a] -> (s, [b])
mapAccumR f state xs = case mapAccumL f state (reverse xs) of (final, ys) -> (final, reverse ys)

-- | The sum and the product.
sum, product :: Num a => [a] -> a
sum xs = foldl (+) 0 xs
product xs = foldl (*) 1 xs

-- | The greatest and the least element.
maximum, minimum :: [a] -> a
maximum (x : xs) = foldl max x xs
minimum (x : xs) = foldl min x xs

-- | The greatest and the least element, by a comparison.
maximumBy, minimumBy :: (a -> a -> Ordering) -> [a] -> a
maximumBy order (x : xs) = foldl (\a b -> if order a b == GT then a else b) x xs
minimumBy order (x : xs) = foldl (\a b -> if order a b == GT then b else a) x xs

-- | Whether all, or any, are `True`.
and, or :: [Bool] -> Bool
and xs = all id xs
or xs = any id xs

-- | Whether all elements, or any, pass a test.
all, any :: (a -> Bool) -> [a] -> Bool
all test (x : xs) = test x && all test xs
all _ [] = True
any test (x : xs) = test x || any test xs
any _ [] = False

-- | Whether the value is in the list.
elem, (∈), notElem :: a -> [a] -> Bool
elem x (y : ys) = x == y || elem x ys
elem _ [] = False
x ∈ xs = elem x xs
notElem x xs = not (elem x xs)

-- | Joins lists.
concat :: [[a]] -> [a]
concat xss = concatMap id xss

-- | Maps each element to a list, and joins the lists.
concatMap :: (a -> [b]) -> [a] -> [b]
concatMap f (x : xs) = case f x of
  [] -> concatMap f xs
  ys -> ys ++ concatMap f xs
concatMap _ [] = []

-- | Puts a value between the elements.
intersperse :: a -> [a] -> [a]
intersperse between xs = drop 1 (concatMap (\x -> [between, x]) xs)

-- | Joins lists, with another between them.
intercalate :: [a] -> [[a]] -> [a]
intercalate between xss = concat (intersperse between xss)

-- | Rows become columns.
transpose :: [[a]] -> [[a]]
transpose rows = case filter (not . null) rows of
  [] -> []
  left -> map head left : transpose (map tail left)

-- | So many copies of a value.
replicate, genericReplicate :: Int -> a -> [a]
replicate n x = if n <= 0 then [] else x : replicate (n - 1) x
genericReplicate n x = replicate n x

-- | The endless list of a value, a function of it, that function of that, and so on.
iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

-- | The endless list of one value.
repeat :: a -> [a]
repeat x = x : repeat x

-- | A list, over and over.
cycle :: [a] -> [a]
cycle xs@(_ : _) = concat (repeat xs)

-- | Grows a list from a seed, until the function gives `Nothing`.
unfoldr :: (s -> Maybe (a, s)) -> s -> [a]
unfoldr f seed = map fst (catMaybes (takeWhile isJust (iterate (maybe Nothing (f . snd)) (f seed))))

-- | The first n elements, and the rest.
take, drop, genericTake, genericDrop :: Int -> [a] -> [a]
take n _ | n <= 0 = []
take n (x : xs) = x : take (n - 1) xs
take _ [] = []
drop n xs | n <= 0 = xs
drop 1 (_ : xs) = xs
drop n (_ : xs) = case primSkip (n - 1) xs of (more, rest) -> drop (n - 1 - more) rest
drop _ [] = []
genericTake n xs = take n xs
genericDrop n xs = drop n xs

-- | `take` and `drop` together.
splitAt :: Int -> [a] -> ([a], [a])
splitAt n xs = (take n xs, drop n xs)

-- | The elements up to the first that fails a test, the rest, or the list without a passing end.
takeWhile, dropWhile, dropWhileEnd :: (a -> Bool) -> [a] -> [a]
takeWhile test (x : xs) | test x = x : takeWhile test xs
takeWhile _ _ = []
dropWhile test (x : xs) | test x = dropWhile test xs
dropWhile _ xs = xs
dropWhileEnd test xs = reverse (dropWhile test (reverse xs))

-- | Splits before the first element that fails the test, or that passes it.
span, break :: (a -> Bool) -> [a] -> ([a], [a])
span test xs = (takeWhile test xs, dropWhile test xs)
break test xs = span (not . test) xs

-- | Runs of equal neighbours.
group :: [a] -> [[a]]
group xs = groupBy (==) xs

-- | Runs of related neighbours.
groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy related (x : xs) = (x : takeWhile (related x) xs) : groupBy related (dropWhile (related x) xs)
groupBy _ [] = []

-- | All the beginnings, all the endings, all the sublists, and all the orders of a list.
inits, tails, subsequences, permutations :: [a] -> [[a]]
inits (x : xs) = [] : map (x :) (inits xs)
inits [] = [[]]
tails xs@(_ : rest) = xs : tails rest
tails [] = [[]]
subsequences (x : xs) = concatMap (\ys -> [ys, x : ys]) (subsequences xs)
subsequences [] = [[]]
permutations xs = xs : concat (zipWith moved (inits xs) (init (tails xs)))
  where
    -- The orders in which x is the last element to leave its place, listed as GHC lists them.
    moved before (x : after) =
      [ take k order ++ x : drop k order ++ after
      | not (null before), order <- permutations (reverse before), k <- [0 .. length before - 1] ]

-- | Whether the first list starts, ends or occurs in the second.
isPrefixOf, isSuffixOf, isInfixOf :: [a] -> [a] -> Bool
isPrefixOf part xs = take (length part) xs == part
isSuffixOf part xs = isPrefixOf (reverse part) (reverse xs)
isInfixOf part xs = any (isPrefixOf part) (tails xs)

-- | Whether the first list's elements occur in the second, in order but perhaps apart.
isSubsequenceOf :: [a] -> [a] -> Bool
isSubsequenceOf [] _ = True
isSubsequenceOf (x : xs) ys = case dropWhile (/= x) ys of
  _ : rest -> isSubsequenceOf xs rest
  [] -> False

-- | What follows a given start, if the list has that start.
stripPrefix :: [a] -> [a] -> Maybe [a]
stripPrefix part xs = if isPrefixOf part xs then Just (drop (length part) xs) else Nothing

-- | The value that stands with a key.
lookup :: a -> [(a, b)] -> Maybe b
lookup key ((k, value) : rest) = if key == k then Just value else lookup key rest
lookup _ [] = Nothing

-- | The first element that passes a test.
find :: (a -> Bool) -> [a] -> Maybe a
find test xs = listToMaybe (dropWhile (not . test) xs)

-- | The positions of the elements that pass a test.
findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices test xs = go 0 xs
  where
    go k (y : ys) = if test y then k : go (k + 1) ys else go (k + 1) ys
    go _ [] = []

-- | The position of the first element that passes a test.
findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex test xs = listToMaybe (findIndices test xs)

-- | The positions of a value.
elemIndices :: a -> [a] -> [Int]
elemIndices x xs = findIndices (== x) xs

-- | The first position of a value.
elemIndex :: a -> [a] -> Maybe Int
elemIndex x xs = findIndex (== x) xs

-- | Pairs the elements of two lists.
zip :: [a] -> [b] -> [(a, b)]
zip xs ys = zipWith (,) xs ys

-- | Groups the elements of three lists.
zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 xs ys zs = zipWith3 (,,) xs ys zs

-- | Applies a function to the elements of two lists.
zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith _ _ _ = []

-- | Applies a function to the elements of three lists.
zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f xs ys zs = zipWith id (zipWith f xs ys) zs

-- | A list of pairs as a pair of lists.
unzip :: [(a, b)] -> ([a], [b])
unzip pairs = (map fst pairs, map snd pairs)

-- | A list of triples as three lists.
unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 triples = ([x | (x, _, _) <- triples], [y | (_, y, _) <- triples], [z | (_, _, z) <- triples])

-- | The list without repeats.
nub :: [a] -> [a]
nub xs = nubBy (==) xs

-- | The list without elements related to an earlier one.
nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy related (x : xs) = x : nubBy related (filter (not . related x) xs)
nubBy _ [] = []

-- | Removes a value's first occurrence, or puts a value into a sorted list.
delete, insert :: a -> [a] -> [a]
delete x (y : ys) = if x == y then ys else y : delete x ys
delete _ [] = []
insert x ys = insertBy compare x ys

-- | Removes the first element that is related to a value.
deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy related x (y : ys) = if related x y then ys else y : deleteBy related x ys
deleteBy _ _ [] = []

-- | Puts a value into a list that is sorted by a comparison.
insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy order x (y : ys) | order x y == GT = y : insertBy order x ys
insertBy _ x ys = x : ys

-- | Lists as sets: difference, union and intersection.
(\\), union, intersect :: [a] -> [a] -> [a]
xs \\ ys = foldl (flip delete) xs ys
union xs ys = xs ++ filter (`notElem` xs) (nub ys)
intersect xs ys = filter (`elem` ys) xs

-- | Union and intersection, with related elements counting as equal.
unionBy, intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
unionBy related xs ys = xs ++ foldl (flip (deleteBy related)) (nubBy related ys) xs
intersectBy related xs ys = filter (\x -> any (related x) ys) xs

-- | The list in increasing order.
sort :: [a] -> [a]
sort xs = primSort (<=) xs

-- | Sorts by a comparison. Ties keep their order.
sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order xs = primSort (\a b -> order a b /= GT) xs

-- | Sorts by a key. Ties keep their order.
sortOn :: (a -> b) -> [a] -> [a]
sortOn key xs = map snd (primSort ((<=) `on` fst) [(key x, x) | x <- xs])

primSort :: (a -> a -> Bool) -> [a] -> [a]
primSort inOrder xs = joinAll (map singleton xs)
  where
    joinAll [] = []
    joinAll [run] = run
    joinAll runs = joinAll (joinPairs runs)
    joinPairs (a : b : rest) = merge a b : joinPairs rest
    joinPairs rest = rest
    merge left@(a : as) right@(b : bs) = if inOrder a b then a : merge as right else b : merge left bs
    merge [] right = right
    merge left [] = left

