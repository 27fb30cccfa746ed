{-# LANGUAGE TupleSections #-}
module Main where

import Control.Monad
import Data.Bool (bool)
import Data.Char
import Data.Function (on, (&))
import Data.List
import qualified Data.List as L
import Data.Maybe
import Data.Ord (comparing)
import qualified Data.Set as S
import Tossup

data Colour = Red | Green | Blue deriving (Show, Eq, Ord, Enum)
data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Show, Eq, Ord)
data Shape = Circle { size :: Int } | Box { size, depth :: !Int } deriving (Show, Eq)
data Sum = Int :+ Sum | Int `Plus` Int | End deriving Show
newtype Step s = Step { runStep :: s -> (Int, s) }
type Pair a = (a, a)

infixr 5 :+, +++

(+++) :: [a] -> [a] -> [a]
xs +++ ys = foldr (:) ys xs

a <-> b = a - b

grow :: Ord a => a -> Tree a -> Tree a
grow x Leaf = Node Leaf x Leaf
grow x t@(Node l y r)
  | x < y = Node (grow x l) y r
  | x > y = Node l y (grow x r)
  | otherwise = t

classify n
  | n < 0, even n = "even"
  | Just name <- lookup n [(1, "one")] = name
classify (-1) = "minus one"
classify _ = ""

both :: (Num a, Ord a) => Pair a -> a
both (x, y) = max x y + 1

twice :: Monad m => m a -> m [a]
twice d = sequence [d, d]

depthOf :: Int -> a -> Int
depthOf 0 _ = 0
depthOf n x = 1 + depthOf (n - 1) (x, x)

isEven 0 = True
isEven n = isOdd (n - 1)
isOdd 0 = False
isOdd n = isEven (n - 1)

countdown n | n == 0 = 0 | otherwise = rest + 1 where rest = countdown (n - 1)

from n = n : from (n + 1)
fibs = 0 : 1 : zipWith (+) fibs (tail fibs)
primes = sieve [2 ..] where sieve (p : xs) = p : sieve [x | x <- xs, x `mod` p /= 0]
(low, high) = splitAt 2 "abcd"
strictly !n = n + 1

ways n = table !! n
  where
    table = map count [0 .. n]
    count k = if k < 2 then 1 else table !! (k - 1) + table !! (k - 2)

die :: Dist Int
die = uniform [1 .. 6]

main = return ()

-- 1 + 2 * 3 - 4 --> 3
-- 2 ^ 3 ^ 2 --> 512
-- -2 ^ 2 --> -4
-- 10 <-> 3 <-> 2 * 2 --> 10
-- [1] +++ [2] +++ [3] --> [1,2,3]
-- (div 7 (-2), mod 7 (-2), quot 7 (-2), rem 7 (-2), divMod (-7) 2, quotRem (-7) 2) --> (-4,-1,-3,1,(-4,1),(-3,-1))
-- (-7 `div` 2, -7 `mod` 2) --> (-3,-1)
-- (2 ^ 64 `div` (-3), (-2) ^ 63, (-2) ^ 63 - 1, 9223372036854775807 + 1) --> (-6148914691236517206,-9223372036854775808,-9223372036854775809,9223372036854775808)
-- map round [0.5, 1.5, 2.5, -0.5, -1.5, 2.6] --> [0,2,2,0,-2,3]
-- (floor (-2.5), ceiling (-2.5), truncate (-2.5), signum (-3), abs (-3), gcd 12 (-18), lcm 4 6) --> (-3,-2,-2,-1,3,6,12)
-- (0x1F, 0o17, 0 ^ 0) --> (31,15,1)
-- ((subtract 1) 5, (`div` 2) 9, (2 ^) 5, (negate . abs) 3, (\x y -> x - y) 1 2) --> (4,4,32,-3,-1)
-- (+ 1) . (* 2) $ 3 --> 7
-- [1, 3 .. 10] --> [1,3,5,7,9]
-- ([5, 4 .. 1], [3 .. 1], ['a' .. 'e'], [Red ..], [Blue, Green ..], [False ..]) --> ([5,4,3,2,1],[],"abcde",[Red,Green,Blue],[Blue,Green,Red],[False,True])
-- length [1 .. 2.5] --> 3
-- (succ Red, pred 'b', fromEnum Blue, succ 1) --> (Green,'a',2,2)
-- [(x, y) | x <- [1 .. 3], let z = x * x, y <- [x .. 3], z + y > 4] --> [(2,2),(2,3),(3,3)]
-- [x | Just x <- [Just 1, Nothing, Just 3]] --> [1,3]
-- foldr grow Leaf [2, -1] --> Node Leaf (-1) (Node Leaf 2 Leaf)
-- (Leaf < Node Leaf 1 Leaf, Node Leaf 1 Leaf < Node Leaf 2 Leaf, compare [1, 2] [1], (1, 'b') > (1, 'a'), Nothing < Just 0) --> (True,True,GT,True,True)
-- Box { depth = 2, size = -1 } --> Box {size = -1, depth = 2}
-- Just (Circle 1) { size = 2 } --> Just (Circle {size = 2})
-- map (\s -> s { size = 0 }) [Circle 1, Box 2 3] --> [Circle {size = 0},Box {size = 0, depth = 3}]
-- [d | Box { depth = d } <- [Circle 1, Box 2 3]] --> [3]
-- 1 :+ (-2) :+ 3 `Plus` 4 --> 1 :+ (-2 :+ 3 `Plus` 4)
-- fst (runStep (Step (\s -> (length s, s))) "abc") --> 3
-- map classify [-2, 1, -1, 5] --> ["even","one","minus one",""]
-- (both (1, 2), depthOf 3 'x', isEven 10, countdown 5, low, high, strictly 1) --> (3,3,True,5,"ab","cd",2)
-- ("a\n\t\"b\"\\", '\'', "\955\&1", "", [""], Just "") --> ("a\n\t\"b\"\\",'\'',"\955\&1","",[""],Just "")
-- show (Just (-3), "x", [()]) ++ show "" --> "(Just (-3),\"x\",[()])\"\""
-- case "hi" of { "ho" -> 1; ['h', c] | c == 'i' -> 2; _ -> 3 } --> 2
-- let f x = x in (f 1, f 'a') --> (1,'a')
-- let (a, b) = (1, a + 1); [c] = [b * 2] in c --> 4
-- let x = error "no"; y = 1 `div` 0 in 5 --> 5
-- (fst (1, undefined), length [undefined, head []], const 1 (1 `div` 0), fromMaybe (error "no") (Just 2)) --> (1,2,1,2)
-- (False && undefined, True || undefined, [1, undefined] < [2, undefined], or [True, undefined]) --> (False,True,True,True)
-- (take 3 (from 7), take 8 fibs, fibs !! 90, take 6 primes) --> ([7,8,9],[0,1,1,2,3,5,8,13],2880067194370816120,[2,3,5,7,11,13])
-- (zip [0 ..] "ab", takeWhile (< 20) (map (^ 2) [1 ..]), head [x | x <- [1 ..], x * x > 50]) --> ([(0,'a'),(1,'b')],[1,4,9,16],8)
-- (take 5 (cycle [1, 2]), take 2 (repeat 'x'), iterate (* 2) 1 !! 10, take 3 [10, 8 ..], take 2 [1 .. 10 ^ 12]) --> ([1,2,1,2,1],"xx",1024,[10,8,6],[1,2])
-- (foldr (\x rest -> x > 3 || rest) False [1 ..], elem 5 [1 ..], find (> 3) [1 ..], take 4 (scanl (+) 0 [1 ..])) --> (True,True,Just 4,[0,1,3,6])
-- let xs = 1 : map (* 2) xs; evens = 0 : map (+ 1) odds; odds = map (+ 1) evens in (take 4 xs, take 3 odds) --> ([1,2,4,8],[1,3,5])
-- ways 80 --> 37889062373143906
-- (id id 1, flip const 1 2, uncurry (+) (1, 2), curry fst 1 2, until (> 100) (* 2) 1, 3 & negate, ((+) `on` abs) (-1) 2) --> (1,2,3,1,128,-3,3)
-- ((,) 1 2, zipWith3 (,,) [1] "a" [True], (1 :: Int) + 1) --> ((1,2),[(1,'a',True)],2)
-- (head [1, 2], last [1, 2], tail [1, 2], init [1, 2], null [], uncons "ab", reverse "abc", [1, 2, 3] !! 2) --> (1,2,[2],[1],True,Just ('a',"b"),"cba",3)
-- (foldl (-) 0 [1, 2], foldr (-) 0 [1, 2], foldl1 (-) [5, 1, 1], foldr1 (-) [5, 1, 1], foldl' (+) 0 [1, 2]) --> (-3,-1,3,5,3)
-- (scanl1 (+) [1, 2, 3], scanr (+) 0 [1, 2, 3], scanr1 (+) [1, 2, 3], mapAccumL (\s x -> (s + x, s)) 0 [1, 2, 3]) --> ([1,3,6],[6,5,3,0],[6,5,3],(6,[0,1,3]))
-- (sum [], product [1 .. 5], maximum "hello", minimum [3, 1, 2], and [], all even [2, 3], any even [2, 3]) --> (0,120,'o',1,True,False,True)
-- (maximumBy (comparing snd) [(1, 2), (2, 2)], minimumBy (comparing snd) [(1, 2), (2, 2)]) --> ((2,2),(1,2))
-- (concat [[1], [], [2]], concatMap show [1, 2], intersperse ',' "abc", intercalate ", " ["a", "b"]) --> ([1,2],"12","a,b,c","a, b")
-- (filter (> 1) [2, 1, 3, 4], filter (2 >=) [1, 2, 3], filter (< 1) [2, 2 ^ 70, 0], take 2 (filter (/= 2) [1 ..])) --> ([2,3,4],[1,2],[0],[1,3])
-- (length ([undefined, 1] ++ [2]), take 3 ([1, 2] ++ [3 ..]), take 1 ([1] ++ undefined), drop 2 (take 3 [1 ..])) --> (3,[1,2,3],[1],[3])
-- transpose ["abc", "d", "ef"] --> ["ade","bf","c"]
-- (replicate 2 'x', replicate (-1) 'x', take (-1) [1], drop 5 [1], splitAt 1 [1, 2]) --> ("xx","",[],[],([1],[2]))
-- (span even [2, 3, 4], break even [1, 2], dropWhile odd [1, 2, 3], dropWhileEnd odd [1, 2, 3], partition even [1 .. 4]) --> (([2],[3,4]),([1],[2]),[2,3],[1,2],([2,4],[1,3]))
-- (group "aabca", groupBy (<) [1, 2, 3, 1, 0]) --> (["aa","b","c","a"],[[1,2,3],[1],[0]])
-- (inits "ab", tails "ab", subsequences "abc") --> (["","a","ab"],["ab","b",""],["","a","b","ab","c","ac","bc","abc"])
-- permutations [1, 2, 3] --> [[1,2,3],[2,1,3],[3,2,1],[2,3,1],[3,1,2],[1,3,2]]
-- unwords (permutations "abcd") --> "abcd bacd cbad bcad cabd acbd dcba cdba cbda dbca bdca bcda dabc adbc abdc dbac bdac badc dacb adcb acdb dcab cdab cadb"
-- (isPrefixOf "a" "ab", isSuffixOf "a" "ab", isInfixOf "bc" "abcd", stripPrefix "a" "ab", notElem 1 [2]) --> (True,False,True,Just "b",True)
-- (lookup 2 [(1, 'a')], findIndex even [1, 2], findIndices even [2, 1, 4], elemIndex 'b' "ab", elemIndices 1 [1, 1]) --> (Nothing,Just 1,[0,2],Just 1,[0,1])
-- (zip3 [1] "a" [()], unzip [(1, 'a'), (2, 'b')], unzip3 [(1, 2, 3)]) --> ([(1,'a',())],([1,2],"ab"),([1],[2],[3]))
-- (nub [1, 2, 1], nubBy (<) [2, 3, 1], delete 1 [1, 1], [1, 2, 1] \\ [1], union [1, 1] [2, 1, 2], intersect [1, 1, 2] [1], insert 2 [1, 3]) --> ([1,2],[2,1],[1],[2,1],[1,1,2],[1,1],[1,2,3])
-- (L.sort [3, 1, 2], sortBy (flip compare) "abc", sortOn snd [(1, 2), (2, 1), (3, 1)]) --> ([1,2,3],"cba",[(2,1),(3,1),(1,2)])
-- unfoldr (\n -> if n == 0 then Nothing else Just (n `mod` 2, n `div` 2)) 6 --> [0,1,1]
-- (words " a  bc ", lines "a\n\nb\n", unlines ["a"], map toUpper "a1", ord 'a', chr 98, filter isDigit "a1") --> (["a","bc"],["a","","b"],"a\n","A1",97,'b',"1")
-- (maybe 0 (+ 1) (Just 1), isJust Nothing, catMaybes [Just 1], mapMaybe listToMaybe [[], [1]], either id length (Right "ab")) --> (2,False,[1],[1],2)
-- (map (,1) "a", map ('a',) [1], (,'b',) 1 True, (,,3) 1 2) --> ([('a',1)],[('a',1)],(1,'b',True),(1,2,3))
-- (map ord "\SOH\SO\&H\^A\^_\NUL\DC4\SP\DEL", ord '\ESC') --> ([1,14,72,1,31,0,20,32,127],27)
-- "\SO\&H\SOH" --> "\SO\&H\SOH"
-- (Prelude.length [1], 1 Prelude.+ 2 Prelude.* 3, [1, 2] L.\\ [1], Prelude.Just 1) --> (1,7,[2],Just 1)
-- (mapAccumR (\s x -> (s + x, s * x)) 1 [1, 2, 3], deleteBy (<) 2 [1, 3, 4], insertBy (flip compare) 2 [3, 1]) --> ((7,[6,8,3]),[1,4],[3,2,1])
-- (unionBy (<) [2, 5] [4, 1, 3, 0], intersectBy (<) [1, 3, 2] [3], map (`isSubsequenceOf` "abc") ["", "ac", "ca", "aa"]) --> ([2,5,1,0],[1,2],[True,True,False,False])
-- (genericTake 2 "abc", genericDrop 2 "abc", genericReplicate 2 'a', bool 1 2 True, bool 1 undefined False) --> ("ab","c","aa",2,1)
-- [(n, round (4 * rest)) | (n, rest) <- map properFraction [2.75, -2.75, 3]] --> [(2,3),(-2,-3),(3,0)]
-- (map digitToInt "09aF", map intToDigit [0, 9, 15], filter isAlphaNum "a-1 B") --> ([0,9,10,15],"09f","a1B")
-- (S.notMember 1 (S.fromList [2]), S.toList (S.map (`mod` 2) (S.fromList [1, 2, 3])), S.toList (S.filter odd (S.unions [S.fromList [3, 2], S.fromList [1, 3]]))) --> (True,[0,1],[1,3])
-- support (twice (uniform "ab")) --> ["aa","ab","ba","bb"]
-- support (fMap even die) --> [False,True,False,True,False,True]
-- (sumProb (geoFin 3), probOf 7 (combine (+) die die), expectVal fromIntegral die) --> (7/8,1/6,7/2)
-- expectCost (tick 2 (pMap 0.5 (pay 1))) --> 3/2
-- weigh (\c x -> c * fromIntegral x) (die >>= \x -> tick (fromIntegral x) (dunit x)) --> 91/6
-- probOf 6 (normalize (do { x <- die; observe (even x); return x })) --> 1/3
-- (support (normalize never :: Dist Int), support (bernoulli 1 (dunit 1) (uniform [])), support (geoFin (-1))) --> ([],[1],[])
-- (support (weighted [('a', 0), ('b', 2)]), support (append (coin 1) (coin 0))) --> ("b",[True,False])
-- (bind die dunit == die, fMap (7 -) die == die) --> (True,False)
-- expectCost (fMap (\x -> x `div` 0) (tick 1 die)) --> 1
-- support ((,) <$> coin 0.5 <*> pure 1 <* pay 1) --> [(True,1),(False,1)]
-- support (filterM (const (coin 0.5)) [1, 2]) --> [[1,2],[1],[2],[]]
-- support (foldM (\s x -> uniform [s, s + x]) 0 [1, 2]) --> [0,2,1,3]
-- expectCost (forM_ [1, 2] pay >> replicateM_ 2 (pay 1) >> when False (pay 9) >> zipWithM_ (\a b -> pay (a * b)) [2] [3]) --> 11
-- support ((uniform >=> \x -> return (x + 1)) [1, 2]) --> [2,3]
-- support (join (uniform [dunit 1, uniformBind 2 3 dunit])) --> [1,2,3]
-- support (do { (a, _) <- uniform [(1, 2)]; let { b = a + 1 }; mapM (\k -> uniform [k, b]) [a] }) --> [[1],[2]]
