
-- The checker reads each function below in place of one that is tuned for speed, or that the
-- evaluator supplies. `src/verify/models.rs` pairs them.

{-@ primLength :: [a] -> Nat @-}
primLength [] = 0
primLength (_ : xs) = 1 + primLength xs

{-@ primAppend :: xs:[a] -> ys:[a]
      -> {r:[a]<{\x y -> precedes x y xs || precedes x y ys || elem x xs && elem y ys}>
           | len r = len xs + len ys && all (`elem` r) xs && all (`elem` r) ys} @-}
primAppend [] ys = ys
primAppend (x : xs) ys = x : primAppend xs ys

{-@ primFilter :: test:(a -> Bool) -> xs:[a]
      -> {r:[{v:a | test v}]<{\x y -> precedes x y xs}>
           | len r <= len xs && all (\x -> test x => elem x r) xs} @-}
primFilter _ [] = []
primFilter test (x : xs) = if test x then x : primFilter test xs else primFilter test xs

{-@ primIndex :: xs:[a] -> {i:Nat | i < len xs} -> a @-}
primIndex (x : xs) i = if i == 0 then x else primIndex xs (i - 1)

{-@ primRemove :: xs:[a] -> {i:Nat | i < len xs}
      -> {r:[{v:a | precedes v (xs !! i) xs || precedes (xs !! i) v xs}]<{\x y -> precedes x y xs}>
           | len r = len xs - 1 && all (\x -> x = xs !! i || elem x r) xs} @-}
primRemove (x : xs) i = if i == 0 then xs else x : primRemove xs (i - 1)

{-@ primDrop :: n:Int -> xs:[a]
      -> {r:[a]<{\x y -> precedes x y xs}> | len r = max 0 (len xs - max 0 n)} @-}
primDrop n (_ : xs) | n > 0 = primDrop (n - 1) xs
primDrop _ xs = xs

{-@ take :: n:Int -> xs:[a]
      -> {r:[a]<{\x y -> precedes x y xs}> | len r = min (max 0 n) (len xs)} @-}

{-@ map :: f:(a -> b) -> xs:[a] -> {r:[{v:b | any (\x -> v = f x) xs}] | len r = len xs} @-}

{-@ replicate :: n:Int -> a -> {r:[a] | len r = max 0 n} @-}

{-@ zipWith :: (a -> b -> c) -> xs:[a] -> ys:[b] -> {r:[c] | len r = min (len xs) (len ys)} @-}

{-@ takeWhile :: test:(a -> Bool) -> xs:[a]
      -> {r:[{v:a | test v}]<{\x y -> precedes x y xs}> | len r <= len xs} @-}

{-@ dropWhile :: (a -> Bool) -> xs:[a] -> {r:[a]<{\x y -> precedes x y xs}> | len r <= len xs} @-}

{-@ delete :: x:a -> xs:[a] -> {r:[a]<{\y z -> precedes y z xs}>
      | len r = len xs - (if elem x xs then 1 else 0) && all (\y -> y = x || elem y r) xs} @-}

{-@ init :: {xs:[a] | len xs > 0} -> {r:[a] | len r = len xs - 1} @-}

{-@ last :: {xs:[a] | len xs > 0} -> a @-}

{-@ concatMap :: f:(a -> [b]) -> xs:[a] -> {r:[{v:b | any (elem v . f) xs}]
      | (all (\x -> len (f x) <= 1) xs => len r <= len xs) && (all (\x -> len (f x) = 1) xs => len r = len xs)} @-}

{-@ primMaximum :: {xs:[a] | len xs > 0} -> {r:a | all (<= r) xs} @-}
primMaximum (x : xs) = if null xs then x else max x (primMaximum xs)

{-@ primMinimum :: {xs:[a] | len xs > 0} -> {r:a | all (>= r) xs} @-}
primMinimum (x : xs) = if null xs then x else min x (primMinimum xs)

{-@ primSorted :: xs:[a] -> {r:[a]<{\x y -> x <= y}> | len r = len xs && all (`elem` r) xs} @-}
primSorted [] = []
primSorted (x : xs) = primPlace x (primSorted xs)

{-@ primPlace :: x:a -> xs:[a]<{\x y -> x <= y}>
      -> {r:[a]<{\x y -> x <= y}> | len r = len xs + 1 && elem x r && all (`elem` r) xs} @-}
primPlace x (y : ys) | y < x = y : primPlace x ys
primPlace x ys = x : ys

{-@ primReverse :: xs:[a]
      -> {r:[a]<{\x y -> precedes y x xs}> | len r = len xs && all (`elem` r) xs} @-}
primReverse [] = []
primReverse (x : xs) = primReverse xs ++ [x]

{-@ primSum :: Num a => xs:[a]
      -> {r:a | (all (>= 0) xs => r >= 0) && (len xs > 0 && all (== head xs) xs => r = len xs * head xs)} @-}
{-@ primProduct :: Num a => xs:[a] -> {r:a | all (> 0) xs => r > 0} @-}
primSum [] = 0
primSum (x : xs) = x + primSum xs
primProduct [] = 1
primProduct (x : xs) = x * primProduct xs

{-@ primFromTo :: lo:Int -> hi:Int
      -> {r:IncrList (Range lo hi) | len r = max 0 (hi - lo + 1)} @-}
primFromTo lo hi = if lo > hi then [] else lo : primFromTo (lo + 1) hi

{-@ primSetOf :: xs:[a] -> {s:Set a | all (`Set.member` s) xs} @-}
primSetOf [] = Set.empty
primSetOf (x : xs) = Set.insert x (primSetOf xs)

primBagOf :: [a] -> Bag a
primBagOf [] = Bag.empty
primBagOf (x : xs) = Bag.put x (primBagOf xs)

{-@ primPower :: b:Real -> e:Nat
      -> {r:Real | (b /= 0 => r /= 0) && (b >= 0 => r >= 0) && (b >= 1 => r >= 1)
                && (0 <= b && b <= 1 => r <= 1) && (b = 1 => r = 1)} @-}
primPower b e = if e == 0 then 1 else b * primPower b (e - 1)

{-@ primFinSum :: lo:Int -> hi:Int -> (Range lo hi -> Real) -> Real @-}
primFinSum lo hi f = if lo > hi then 0 else primFinSum lo (hi - 1) f + f hi

-- # Proofs by outcomes

{-@ type Cost = {c:Real | c >= 0} @-}
{-@ type Probability = {p:Real | 0 <= p && p <= 1} @-}
{-@ type Chance = {p:Real | 0 < p && p <= 1} @-}
{-@ data Outcomes a = NoOutcome | Outcome Cost a Chance (Dist a) @-}

-- | `NoOutcome`, or the first `Outcome cost value probability` with the rest, for induction.
peel :: Dist a -> Outcomes a
peel d = foldr (\(c, x, p) rest -> Outcome c x p (unpeel rest)) NoOutcome (primPaths d)

-- | The distribution with these outcomes.
unpeel :: Outcomes a -> Dist a
unpeel NoOutcome = never
unpeel (Outcome c x p rest) = append (pMap p (tick c (dunit x))) rest

-- | The sum of cost times probability times the function's value.
expectCostBy :: (a -> Real) -> Dist a -> Real
expectCostBy f d = weigh (\c x -> c * f x) d

-- | The outcomes as (cost, value, probability), without their order.
outcomeBag :: Dist a -> Bag (Real, a, Real)
outcomeBag d = case peel d of
  NoOutcome -> Bag.empty
  Outcome c x p rest -> Bag.put (c, x, p) (outcomeBag rest)

primNever :: Dist a
primNever = unpeel NoOutcome

primUnit :: a -> Dist a
primUnit x = unpeel (Outcome 0 x 1 primNever)

-- The outcomes as they are when they follow one with this cost and probability.
{-@ primAfter :: Cost -> Chance -> Dist a -> Dist a @-}
primAfter c p d = case peel d of
  NoOutcome -> primNever
  Outcome c' x q rest -> unpeel (Outcome (c + c') x (p * q) (primAfter c p rest))

primTick, primScale :: Real -> Dist a -> Dist a
primTick c d = primAfter c 1 d
primScale p d = if p == 0 then primNever else primAfter 0 p d

{-@ primJoin :: Dist a -> Dist a -> Dist a @-}
primJoin a b = case peel a of
  NoOutcome -> b
  Outcome c x p rest -> unpeel (Outcome c x p (primJoin rest b))

primBernoulli :: Real -> Dist a -> Dist a -> Dist a
primBernoulli p a b = primJoin (primScale p a) (primScale (1 - p) b)

{-@ primBind :: Dist a -> (a -> Dist b) -> Dist b @-}
primBind d next = case peel d of
  NoOutcome -> primNever
  Outcome c x p rest -> primJoin (primAfter c p (next x)) (primBind rest next)

{-@ primMap :: f:(a -> b) -> d:Dist a -> Dist {v:b | not (primOnly (\x -> v /= f x) d)} @-}
primMap f d = case peel d of
  NoOutcome -> primNever
  Outcome c x p rest -> unpeel (Outcome c (f x) p (primMap f rest))

primCombine :: (a -> b -> c) -> Dist a -> Dist b -> Dist c
primCombine f a b = primBind a (\x -> primMap (f x) b)

-- Whether every value passes a test.
primOnly :: (a -> Bool) -> Dist a -> Bool
primOnly test d = all test (primValues d)

primEvenly :: Int -> Int -> Dist Int
primEvenly lo hi = primEach (1 / (hi - lo + 1)) lo hi

{-@ primEach :: Chance -> lo:Int -> hi:Int -> Dist (Range lo hi) @-}
primEach p lo hi = if lo > hi then primNever else unpeel (Outcome 0 lo p (primEach p (lo + 1) hi))

{-@ primExpect, primSpend :: (a -> Real) -> Dist a -> Real @-}
primExpect f d = case peel d of
  NoOutcome -> 0
  Outcome _ x p rest -> p * f x + primExpect f rest
primSpend f d = case peel d of
  NoOutcome -> 0
  Outcome c x p rest -> p * c * f x + primSpend f rest

primMass, primCost :: Dist a -> Real
primMass d = primExpect (const 1) d
primCost d = primSpend (const 1) d

{-@ primGeoFin :: i:Nat
      -> {d:Dist (Range 0 (i - 1)) | sumProb d = 1 - 1 / pow 2 i && expectCost d = 0} @-}
primGeoFin i
  | i == 0 = never
  | otherwise = (thm_expect_bernoulli (const 1) 0.5 (dunit 0) more, thm_expect_fMap (const 1) (+ 1) fewer)
      |> bernoulli 0.5 (dunit 0) more
  where
    fewer = primGeoFin (i - 1)
    more = fMap (+ 1) fewer

-- These follow from the monad's equations.

{-@ replicateM :: n:Int -> d:Dist a -> {r:Dist {xs:[a] | len xs = max 0 n}
      | sumProb r = pow (sumProb d) (max 0 n) && (sumProb d = 1 => expectCost r = max 0 n * expectCost d)} @-}

{-@ replicateM_ :: n:Int -> d:Dist a -> {r:Dist ()
      | sumProb r = pow (sumProb d) (max 0 n) && (sumProb d = 1 => expectCost r = max 0 n * expectCost d)} @-}

{-@ mapM :: f:(a -> Dist b) -> xs:[a] -> {r:Dist {ys:[b] | len ys = len xs}
      | all (\x -> sumProb (f x) = 1) xs => sumProb r = 1 && expectCost r = sum (map (expectCost . f) xs)} @-}

{-@ mapM_ :: f:(a -> Dist b) -> xs:[a] -> {r:Dist ()
      | all (\x -> sumProb (f x) = 1) xs => sumProb r = 1 && expectCost r = sum (map (expectCost . f) xs)} @-}

{-@ forRange :: lo:Int -> hi:Int -> f:(Range lo hi -> Dist b) -> {r:Dist ()
      | lo > hi || primOnly (\i -> sumProb (f i) = 1) (primBetween lo hi)
          => sumProb r = 1 && expectCost r = finSum lo hi (\i -> expectCost (f i))} @-}

-- | `mapM_ f [lo .. hi]`, which the checker reads as this.
forRange :: Int -> Int -> (Int -> Dist b) -> Dist ()
forRange lo hi f = if lo > hi then dunit () else void (forRange lo (hi - 1) f >> f hi)
