n = 3 -- @slider 1..6
fair = 0 -- @slider 0..1

exchange i j cards = [cards !! other k | k <- [0 .. n - 1]]
  where
    other k | k == i = j | k == j = i | otherwise = k

-- Card i changes places with one drawn from `partners i`.
shuffleWith partners = foldM step [1 .. n] [0 .. n - 1]
  where
    step cards i =
      fMap (\j -> exchange i j cards) (uniform (partners i))

biased      = shuffleWith (\_ -> [0 .. n - 1])
fisherYates = shuffleWith (\i -> [i .. n - 1])

-- The biased runs that change nothing are as many as the ways
-- to pair off some of the cards.
pairings m
  | m < 2     = 1
  | otherwise = pairings (m - 1) + (m - 1) * pairings (m - 2)

{-@ main :: {d:ProperDist [Int]
      |  probOf [1 .. n] biased = pairings n / n ^ n
      && probOf [1 .. n] fisherYates = 1 / product [1 .. n]} @-}
main = if fair == 1 then fisherYates else biased
