-- # Distributions
--
-- A signature without equations is supplied by the evaluator. A comment that starts with `|`
-- documents the next name, and one that starts with `#` opens a section of the reference.

{-@ type ProperDist a = {d:Dist a | sumProb d = 1} @-}
{-@ type SubDist a = {d:Dist a | sumProb d <= 1} @-}

-- | The given value for certain, at no cost.
dunit :: a -> Dist a

-- | Adds a cost to every outcome.
tick :: Real -> Dist a -> Dist a

-- | Spends a cost, as a line of a `do` block.
pay :: Real -> Dist ()
pay cost = tick cost (dunit ())

-- | The first distribution with the given probability, and otherwise the second.
bernoulli :: Real -> Dist a -> Dist a -> Dist a

-- | `True` with the given probability.
coin :: Real -> Dist Bool
coin p = bernoulli p (dunit True) (dunit False)

-- | One element of the list, each as likely as the others.
uniform :: [a] -> Dist a

-- | Draws a number between the two bounds, both included, and goes on with it.
uniformBind :: Int -> Int -> (Int -> Dist a) -> Dist a
uniformBind lo hi next = bind (primBetween lo hi) next

primBetween :: Int -> Int -> Dist Int

-- | One of the values, as likely as its share of the total weight.
weighted :: [(a, Real)] -> Dist a

-- | The geometric distribution: k with probability 1/2^(k+1).
geo :: Dist Int

-- | `geo` cut off: only the values below i. It lacks mass 1/2^i.
geoFin :: Int -> Dist Int

-- | Draws a value and goes on with it. Costs add up.
bind :: Dist a -> (a -> Dist b) -> Dist b

-- | Applies a function to every value.
fMap :: (a -> b) -> Dist a -> Dist b

-- | Applies a function to two independent draws.
combine :: (a -> b -> c) -> Dist a -> Dist b -> Dist c

-- | No outcome at all.
never :: Dist a

-- | Drops the runs in which the condition fails.
observe :: Bool -> Dist ()
observe holds = if holds then dunit () else never

-- | Scales the probabilities so that they add up to 1.
normalize :: Dist a -> Dist a

-- | Multiplies every probability by a number between 0 and 1.
pMap :: Real -> Dist a -> Dist a

-- | The outcomes of both. The masses add up.
append :: Dist a -> Dist a -> Dist a

-- # Measuring a distribution

-- | The mass: the sum of all probabilities.
sumProb :: Dist a -> Real

-- | The sum of cost times probability. It is never renormalised.
expectCost :: Dist a -> Real

-- | The sum of the function's value times probability.
expectVal :: (a -> Real) -> Dist a -> Real
expectVal f d = sum [f x * p | (x, p) <- primMasses d]

-- | The probability of one value.
probOf :: a -> Dist a -> Real
probOf wanted d = sum [p | (x, p) <- primMasses d, x == wanted]

-- | The value of every path, repeats included.
support :: Dist a -> [a]
support d = [x | (_, x, _) <- primPaths d]

-- | The expectation of a function of both cost and value.
weigh :: (Real -> a -> Real) -> Dist a -> Real
weigh f d = sum [f cost x * p | (cost, x, p) <- primTable d]

primMasses :: Dist a -> [(a, Real)]
primTable, primPaths :: Dist a -> [(Real, a, Real)]

-- # Control.Monad, for Dist

infixl 1 >>=, >>, <&>
infixr 1 =<<, >=>, <=<
infixl 4 <$>, <$, $>, <*>, <*, *>

-- | `dunit`.
return, pure :: a -> Dist a
return x = dunit x
pure x = dunit x

-- | `bind`.
(>>=) :: Dist a -> (a -> Dist b) -> Dist b
d >>= next = bind d next

-- | `bind`, with the function first.
(=<<) :: (a -> Dist b) -> Dist a -> Dist b
next =<< d = bind d next

-- | Runs both, and keeps the second value.
(>>), (*>) :: Dist a -> Dist b -> Dist b
a >> b = bind a (\_ -> b)
a *> b = a >> b

-- | Runs both, and keeps the first value.
(<*) :: Dist a -> Dist b -> Dist a
a <* b = combine const a b

-- | `fMap`.
fmap, (<$>), liftM, liftA :: (a -> b) -> Dist a -> Dist b
fmap f d = fMap f d
f <$> d = fMap f d
liftM f d = fMap f d
liftA f d = fMap f d

-- | `fMap`, with the function last.
(<&>) :: Dist a -> (a -> b) -> Dist b
d <&> f = fMap f d

-- | Replaces every value.
(<$) :: a -> Dist b -> Dist a
x <$ d = fMap (const x) d

-- | Replaces every value.
($>) :: Dist b -> a -> Dist a
d $> x = x <$ d

-- | Forgets the values.
void :: Dist a -> Dist ()
void d = () <$ d

-- | Applies a drawn function to a drawn value.
(<*>), ap :: Dist (a -> b) -> Dist a -> Dist b
fs <*> xs = combine id fs xs
ap fs xs = fs <*> xs

-- | `combine`.
liftM2, liftA2 :: (a -> b -> c) -> Dist a -> Dist b -> Dist c
liftM2 f a b = combine f a b
liftA2 f a b = combine f a b

-- | Applies a function to three independent draws.
liftM3, liftA3 :: (a -> b -> c -> d) -> Dist a -> Dist b -> Dist c -> Dist d
liftM3 f a b c = combine f a b <*> c
liftA3 f a b c = liftM3 f a b c

-- | Draws a distribution, then draws from it.
join :: Dist (Dist a) -> Dist a
join d = bind d id

-- | One random step, then another.
(>=>) :: (a -> Dist b) -> (b -> Dist c) -> a -> Dist c
(f >=> g) x = bind (f x) g

-- | One random step after another, from right to left.
(<=<) :: (b -> Dist c) -> (a -> Dist b) -> a -> Dist c
(g <=< f) x = bind (f x) g

-- | Runs the step only if the condition holds.
when :: Bool -> Dist () -> Dist ()
when holds step = if holds then step else dunit ()

-- | Runs the step only if the condition fails.
unless :: Bool -> Dist () -> Dist ()
unless holds step = if holds then dunit () else step

-- | Runs a step on each element, and lists the results.
mapM, traverse :: (a -> Dist b) -> [a] -> Dist [b]
mapM _ [] = dunit []
mapM f (x : xs) = combine (:) (f x) (mapM f xs)
traverse f xs = mapM f xs

-- | Runs a step on each element, for its cost alone.
mapM_, traverse_ :: (a -> Dist b) -> [a] -> Dist ()
mapM_ _ [] = dunit ()
mapM_ f (x : xs) = f x >> mapM_ f xs
traverse_ f xs = mapM_ f xs

-- | `mapM`, with the list first.
forM :: [a] -> (a -> Dist b) -> Dist [b]
forM xs f = mapM f xs

-- | `mapM_`, with the list first.
forM_, for_ :: [a] -> (a -> Dist b) -> Dist ()
forM_ xs f = mapM_ f xs
for_ xs f = mapM_ f xs

-- | Draws from each distribution in turn.
sequence, sequenceA :: [Dist a] -> Dist [a]
sequence ds = mapM id ds
sequenceA ds = sequence ds

-- | Runs each in turn, for its cost alone.
sequence_ :: [Dist a] -> Dist ()
sequence_ ds = mapM_ id ds

-- | So many independent draws.
replicateM :: Int -> Dist a -> Dist [a]
replicateM n d = if n <= 0 then dunit [] else combine (:) d (replicateM (n - 1) d)

-- | Runs a step so many times, for its cost alone.
replicateM_ :: Int -> Dist a -> Dist ()
replicateM_ n d = if n <= 0 then dunit () else d >> replicateM_ (n - 1) d

-- | Runs a step on each pair of elements.
zipWithM :: (a -> b -> Dist c) -> [a] -> [b] -> Dist [c]
zipWithM f xs ys = sequence (zipWith f xs ys)

-- | Runs a step on each pair of elements, for its cost alone.
zipWithM_ :: (a -> b -> Dist c) -> [a] -> [b] -> Dist ()
zipWithM_ f xs ys = sequence_ (zipWith f xs ys)

-- | A fold from the left whose steps are random.
foldM :: (b -> a -> Dist b) -> b -> [a] -> Dist b
foldM step start xs = foldl (\d x -> bind d (\state -> step state x)) (dunit start) xs

-- | `foldM`, for its cost alone.
foldM_ :: (b -> a -> Dist b) -> b -> [a] -> Dist ()
foldM_ step start xs = void (foldM step start xs)

-- | Keeps the elements that pass a random test.
filterM :: (a -> Dist Bool) -> [a] -> Dist [a]
filterM _ [] = dunit []
filterM test (x : xs) = combine (\keep rest -> if keep then x : rest else rest) (test x) (filterM test xs)

-- | Repeats a step without end.
forever :: Dist a -> Dist b
forever d = d >> forever d

