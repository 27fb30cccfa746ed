-- # Truth and order

data Ordering = LT | EQ | GT

infix 4 ==, /=, <, <=, >, >=
infixr 3 &&
infixr 2 ||

-- | Comparisons. They work on all data.
(==), (/=), (<), (<=), (>), (>=) :: a -> a -> Bool

-- | And, or. The right side is evaluated only if it matters.
(&&), (||) :: Bool -> Bool -> Bool

-- | The opposite truth value.
not :: Bool -> Bool
not holds = if holds then False else True

-- | `True`, for a last guard.
otherwise :: Bool

-- | The first value for `False`, and the second for `True`.
bool :: a -> a -> Bool -> a
bool no yes holds = if holds then yes else no

-- | `LT`, `EQ` or `GT`.
compare :: a -> a -> Ordering
compare a b
  | a < b = LT
  | a == b = EQ
  | otherwise = GT

-- | Compares by a key.
comparing :: (a -> b) -> a -> a -> Ordering
comparing key a b = compare (key a) (key b)

-- | The greater and the smaller of two.
max, min :: a -> a -> a
max a b = if a <= b then b else a
min a b = if a <= b then a else b

-- # Functions and pairs

infixr 9 .
infixr 0 $, $!, `seq`
infixl 1 &
infixl 0 `on`

-- | Its argument.
id :: a -> a
id x = x

-- | Its first argument.
const :: a -> b -> a
const x _ = x

-- | The function with its two arguments swapped.
flip :: (a -> b -> c) -> b -> a -> c
flip f y x = f x y

-- | Composition: the right function first.
(.) :: (b -> c) -> (a -> b) -> a -> c
(f . g) x = f (g x)

-- | Application, which saves brackets.
($), ($!) :: (a -> b) -> a -> b
f $ x = f x
f $! x = x `seq` f x

-- | Application, with the argument first.
(&) :: a -> (a -> b) -> b
x & f = f x

-- | A function of two arguments, applied to their keys.
on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
on f key a b = f (key a) (key b)

-- | Repeats a function until the test holds.
until :: (a -> Bool) -> (a -> a) -> a -> a
until done next x = if done x then x else until done next (next x)

-- | Evaluates its first argument, and gives the second.
seq :: a -> b -> b

-- | The first of a pair.
fst :: (a, b) -> a
fst (x, _) = x

-- | The second of a pair.
snd :: (a, b) -> b
snd (_, y) = y

-- | The pair the other way round.
swap :: (a, b) -> (b, a)
swap (x, y) = (y, x)

-- | A function on pairs, as one of two arguments.
curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

-- | A function of two arguments, as one on pairs.
uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f pair = f (fst pair) (snd pair)

-- | Stops the program with a message.
error :: String -> a

-- | Stops the program.
undefined :: a
undefined = error "this is `undefined`"

-- # Maybe and Either

data Maybe a = Nothing | Just a
data Either a b = Left a | Right b

-- | A default for `Nothing`, or a function of what is there.
maybe :: b -> (a -> b) -> Maybe a -> b
maybe absent _ Nothing = absent
maybe _ f (Just x) = f x

-- | What is there, or a default.
fromMaybe :: a -> Maybe a -> a
fromMaybe absent m = maybe absent id m

-- | What must be there.
fromJust :: Maybe a -> a
fromJust (Just x) = x

-- | Whether something is there.
isJust, isNothing :: Maybe a -> Bool
isJust m = maybe False (const True) m
isNothing m = not (isJust m)

-- | All that is there.
catMaybes :: [Maybe a] -> [a]
catMaybes ms = [x | Just x <- ms]

-- | The results of a function that may give none.
mapMaybe :: (a -> Maybe b) -> [a] -> [b]
mapMaybe f xs = catMaybes (map f xs)

-- | The first element, if there is one.
listToMaybe :: [a] -> Maybe a
listToMaybe [] = Nothing
listToMaybe (x : _) = Just x

-- | A list of one element or none.
maybeToList :: Maybe a -> [a]
maybeToList m = maybe [] (: []) m

-- | One function for `Left` and one for `Right`.
either :: (a -> c) -> (b -> c) -> Either a b -> c
either f _ (Left x) = f x
either _ g (Right y) = g y

-- # Counting and text

type String = [Char]

-- | The next and the previous number, character or constructor.
succ, pred :: a -> a
succ x = primFromOrdinal x (primOrdinal x + 1)
pred x = primFromOrdinal x (primOrdinal x - 1)

-- | A constructor's position, from 0. `fromEnum True` is 1.
fromEnum :: a -> Int
fromEnum x = truncate (primOrdinal x)

-- | `[a ..]`
enumFrom :: a -> [a]
enumFrom first = primOnwards first 1

-- | `[a, b ..]`
enumFromThen :: a -> a -> [a]
enumFromThen first second = primOnwards first (primOrdinal second - primOrdinal first)

-- | `[a .. z]`
enumFromTo :: a -> a -> [a]
enumFromTo first final = primUpTo first 1 (primOrdinal final)

-- | `[a, b .. z]`
enumFromThenTo :: a -> a -> a -> [a]
enumFromThenTo first second final = primUpTo first (primOrdinal second - primOrdinal first) (primOrdinal final)

primOnwards :: a -> Real -> [a]
primOnwards first step
  | primOrdinals first == 0 = primSteps first step
  | otherwise = primUpTo first step (if step < 0 then 0 else primOrdinals first - 1)

primSteps :: a -> Real -> [a]
primSteps first step = map (primFromOrdinal first) (iterate (+ step) (primOrdinal first))

-- As in Haskell, a range of fractions runs half a step past its end.
primUpTo :: a -> Real -> Real -> [a]
primUpTo first step end
  | step == 0 = if start <= end then repeat first else []
  | count > 8000000 = take count (primSteps first step)
  | otherwise = primRange first step count
  where
    start = primOrdinal first
    whole = denominator start == 1 && denominator step == 1 && denominator end == 1
    count = floor ((end - start) / step + (if whole then 1 else 1.5))

primOrdinal :: a -> Real
primOrdinals :: a -> Int
primFromOrdinal :: a -> Real -> a
primRange :: a -> Real -> Int -> [a]

-- | Any value, as text.
show :: a -> String

-- | A character's code.
ord :: Char -> Int
ord c = fromEnum c

-- | The character with this code.
chr :: Int -> Char
chr code = primFromOrdinal 'a' code

-- | Kinds of ASCII character.
isDigit, isSpace, isUpper, isLower, isAlpha, isAlphaNum :: Char -> Bool
isDigit c = '0' <= c && c <= '9'
isSpace c = c == ' ' || '\t' <= c && c <= '\r'
isUpper c = 'A' <= c && c <= 'Z'
isLower c = 'a' <= c && c <= 'z'
isAlpha c = isUpper c || isLower c
isAlphaNum c = isAlpha c || isDigit c

-- | The value of a digit, up to hexadecimal `f`.
digitToInt :: Char -> Int
digitToInt c = case elemIndex (toLower c) "0123456789abcdef" of
  Just n -> n
  Nothing -> error (show c ++ " is not a digit")

-- | The digit for a number from 0 to 15.
intToDigit :: Int -> Char
intToDigit n | 0 <= n && n < 16 = "0123456789abcdef" !! n

-- | Changes the case of an ASCII letter.
toUpper, toLower :: Char -> Char
toUpper c = if isLower c then chr (ord c - 32) else c
toLower c = if isUpper c then chr (ord c + 32) else c

-- | Splits text at spaces, or at line ends.
words, lines :: String -> [String]
words text = case break isSpace (dropWhile isSpace text) of
  ([], _) -> []
  (word, rest) -> word : words rest
lines [] = []
lines text = case break (== '\n') text of
  (line, rest) -> line : lines (drop 1 rest)

-- | Joins words with spaces, or ends each line.
unwords, unlines :: [String] -> String
unwords parts = intercalate " " parts
unlines parts = concatMap (++ "\n") parts

