-- # Numbers

type Integer = Int
type Double = Real
type Rational = Real
type Natural = Nat
{-@ type Nat = {v:Int | v >= 0} @-}

infixl 6 +, -
infixl 7 *, /, %, `div`, `mod`, `quot`, `rem`
infixr 8 ^, ^^, **

-- | Exact arithmetic.
(+), (-), (*) :: Num a => a -> a -> a

-- | Exact division. The result is a `Real`, even of two `Int`s.
(/) :: Real -> Real -> Real

-- | The fraction of two whole numbers.
(%) :: Int -> Int -> Real
a % b = a / b

-- | Whole division that rounds down, and its remainder.
div, mod :: Int -> Int -> Int

-- | Whole division that rounds towards 0, and its remainder.
quot, rem :: Int -> Int -> Int
quot a b = if (a < 0) == (b < 0) then div a b else negate (div (negate a) b)
rem a b = a - b * quot a b

-- | Quotient and remainder together.
divMod, quotRem :: Int -> Int -> (Int, Int)
divMod a b = (div a b, mod a b)
quotRem a b = (quot a b, rem a b)

-- | A power whose exponent is 0 or more.
(^), pow :: Num a => a -> Int -> a
pow base exponent = base ^ exponent

-- | A power whose exponent may be negative.
(^^) :: Real -> Int -> Real
base ^^ exponent = if exponent < 0 then 1 / base ^ negate exponent else base ^ exponent

-- | A power. The exponent must be whole, so that the result is exact.
(**) :: Real -> Real -> Real
base ** exponent
  | denominator exponent == 1 = base ^^ numerator exponent
  | otherwise = error ("Tossup does not have roots, and the exponent is " ++ show exponent)

-- | The opposite number.
negate :: Num a => a -> a
negate x = 0 - x

-- | The distance from 0.
abs :: Num a => a -> a
abs x = if x < 0 then negate x else x

-- | -1, 0 or 1, by the sign.
signum :: Real -> Int
signum x
  | x < 0 = -1
  | x > 0 = 1
  | otherwise = 0

-- | `subtract a b` is `b - a`.
subtract :: Num a => a -> a -> a
subtract a b = b - a

-- | One divided by the number.
recip :: Real -> Real
recip x = 1 / x

-- | Parity.
even, odd :: Int -> Bool
even n = mod n 2 == 0
odd n = mod n 2 == 1

-- | The greatest common divisor, and the least common multiple.
gcd, lcm :: Int -> Int -> Int
lcm a b = if a == 0 || b == 0 then 0 else abs (a * b) `div` gcd a b

-- | Rounds down, up, towards 0, or to the nearest (a tie goes to the even one).
floor, ceiling, truncate, round :: Real -> Int
ceiling x = negate (floor (negate x))
truncate x = if x < 0 then ceiling x else floor x
round x = if up - x == 0.5 && odd up then up - 1 else up
  where
    up = floor (x + 0.5)

-- | The whole part, rounded towards 0, and what is left.
properFraction :: Real -> (Int, Real)
properFraction x = (truncate x, x - truncate x)

-- | The parts of a fraction in lowest terms.
numerator, denominator :: Real -> Int

-- | The same number. An `Int` may stand for a `Real` without it.
fromIntegral, fromInteger, toInteger :: Int -> Int
fromIntegral n = n
fromInteger n = n
toInteger n = n

-- | The same number, as a `Real`.
toReal, realToFrac, toRational, fromRational :: Real -> Real
toReal x = x
realToFrac x = x
toRational x = x
fromRational x = x

-- | The sum of `f k` for k from the first bound to the second.
finSum :: Int -> Int -> (Int -> Real) -> Real
finSum lo hi f = sum (map f [lo .. hi])

-- | 1 + 1/2 + ... + 1/n.
harmonic :: Int -> Real
harmonic n
  | n < 0 = error ("`harmonic` needs a number that is 0 or more, but got " ++ show n)
  | otherwise = finSum 1 n recip

-- | The logarithm to base 2, as an enclosure. It serves bounds, not probabilities or costs.
log2 :: Real -> Real

