
-- # Axioms

-- | The logarithm of 2.
{-@ assume log2_base :: {log2 2 = 1} @-}
log2_base = ()

-- | The logarithm of a product.
{-@ assume log2_product :: {x:Int | 0 < x} -> {y:Int | 0 < y} -> {log2 (x * y) = log2 x + log2 y} @-}
log2_product _ _ = ()

-- | The logarithm grows.
{-@ assume log2_monotone :: {x:Int | 0 < x} -> {y:Int | x <= y} -> {log2 x <= log2 y} @-}
log2_monotone _ _ = ()

-- | A draw from `geo` is free.
{-@ assume geo_expectCost :: {expectCost geo = 0} @-}
geo_expectCost = ()

-- | The mean of `geo`.
{-@ assume geo_expectVal :: {expectVal toReal geo = 1} @-}
geo_expectVal = ()

-- | The mass of `geo`.
{-@ assume geo_proper :: {sumProb geo = 1} @-}
geo_proper = ()

-- | The probability of each value of `geo`.
{-@ assume geo_prob :: k:Nat -> {probOf k geo = 1 / pow 2 (k + 1)} @-}
geo_prob _ = ()

-- # Lemmas on logarithms and powers

-- | The logarithm of 1.
{-@ log2_1 :: {log2 1 = 0} @-}
log2_1 = log2_product 1 1

-- | The logarithm of a positive whole number is not negative.
{-@ log2_ge_0 :: {x:Int | 0 < x} -> {log2 x >= 0} @-}
log2_ge_0 x = log2_monotone 1 x |> log2_1

-- | The mean of two logarithms is at most the logarithm of the mean.
{-@ log2_inequality :: {x:Int | 0 < x} -> {y:Int | 0 < y}
      -> {2 + log2 x + log2 y <= 2 * log2 (x + y)} @-}
log2_inequality x y =
      2 + log2 x + log2 y     ? (log2_base, log2_product 2 x, log2_product 2 y)
  === log2 (2 * x) + log2 (2 * y) ? log2_product (2 * x) (2 * y)
  === log2 (4 * x * y)        ? (primSquare (x - y), log2_monotone (4 * x * y) ((x + y) * (x + y)))
  =<= log2 ((x + y) * (x + y)) ? log2_product (x + y) (x + y)
  === 2 * log2 (x + y)
  *** QED

{-@ primSquare :: x:Real -> {x * x >= 0} @-}
primSquare _ = ()

-- | Exponents add up.
{-@ thm_pow_add :: b:Real -> m:Nat -> n:Nat -> {pow b (m + n) = pow b m * pow b n} @-}
thm_pow_add b m n = if m == 0 then () else thm_pow_add b (m - 1) n

-- | The power of a reciprocal.
{-@ thm_pow_inv :: {b:Real | b /= 0} -> e:Nat -> {1 / pow b e = pow (1 / b) e} @-}
thm_pow_inv b e = if e == 0 then () else thm_pow_inv b (e - 1)

-- | A greater exponent takes a power further from 1.
{-@ thm_pow_monotone :: {b:Real | b >= 0} -> m:Nat -> {n:Int | m <= n}
      -> {(b >= 1 => pow b m <= pow b n) && (b <= 1 => pow b m >= pow b n)} @-}
thm_pow_monotone b m n = if m == n then () else thm_pow_monotone b m (n - 1)

-- # Lemmas on finite sums

-- | A range may be cut in two.
{-@ thm_sum_split :: lo:Int -> {k:Int | lo <= k + 1} -> {hi:Int | k <= hi} -> f:(Range lo hi -> Real)
      -> {finSum lo hi f = finSum lo k f + finSum (k + 1) hi f} @-}
thm_sum_split lo k hi f = if k == hi then () else thm_sum_split lo k (hi - 1) f

-- | A sum is its first term and the rest.
{-@ thm_sum_first :: lo:Int -> {hi:Int | lo <= hi} -> f:(Range lo hi -> Real)
      -> {finSum lo hi f = f lo + finSum (lo + 1) hi f} @-}
thm_sum_first lo hi f = if lo == hi then () else thm_sum_first lo (hi - 1) f

-- | Greater terms give a greater sum.
{-@ thm_sum_monotone :: lo:Int -> hi:Int -> f:(Range lo hi -> Real)
      -> g:(i:Range lo hi -> {v:Real | f i <= v}) -> {finSum lo hi f <= finSum lo hi g} @-}
thm_sum_monotone lo hi f g = if lo > hi then () else thm_sum_monotone lo (hi - 1) f g

-- | Equal terms give equal sums.
{-@ thm_sum_rewrite :: lo:Int -> hi:Int -> f:(Range lo hi -> Real)
      -> g:(i:Range lo hi -> {v:Real | v = f i}) -> {finSum lo hi f = finSum lo hi g} @-}
thm_sum_rewrite lo hi f g = if lo > hi then () else thm_sum_rewrite lo (hi - 1) f g

-- | A common factor comes out of a sum.
{-@ thm_sum_factor :: lo:Int -> hi:Int -> c:Real -> f:(Range lo hi -> Real)
      -> g:(i:Range lo hi -> {v:Real | c * v = f i}) -> {finSum lo hi f = c * finSum lo hi g} @-}
thm_sum_factor lo hi c f g = if lo > hi then () else thm_sum_factor lo (hi - 1) c f g

-- | The sum of a constant.
{-@ thm_sum_constant :: lo:Int -> {hi:Int | lo <= hi + 1} -> c:Real
      -> f:(Range lo hi -> {v:Real | v = c}) -> {finSum lo hi f = c * (hi - lo + 1)} @-}
thm_sum_constant lo hi c f = if lo > hi then () else thm_sum_constant lo (hi - 1) c f

-- | The sum of the numbers in a range.
{-@ thm_sum_range :: lo:Int -> {hi:Int | lo <= hi + 1}
      -> {2 * finSum lo hi (\i -> i) = (lo + hi) * (hi - lo + 1)} @-}
thm_sum_range lo hi = if lo > hi then () else thm_sum_range lo (hi - 1)

-- | A sum of sums comes apart.
{-@ thm_sum_linear :: lo:Int -> hi:Int -> g:(Range lo hi -> Real) -> h:(Range lo hi -> Real)
      -> f:(i:Range lo hi -> {v:Real | v = g i + h i})
      -> {finSum lo hi f = finSum lo hi g + finSum lo hi h} @-}
thm_sum_linear lo hi g h f = if lo > hi then () else thm_sum_linear lo (hi - 1) g h f

-- | The range of a sum may be moved.
{-@ thm_sum_shift :: lo:Int -> hi:Int -> k:Int -> g:(Range (lo + k) (hi + k) -> Real)
      -> f:(i:Range lo hi -> {v:Real | v = g (i + k)})
      -> {finSum lo hi f = finSum (lo + k) (hi + k) g} @-}
thm_sum_shift lo hi k g f = if lo > hi then () else thm_sum_shift lo (hi - 1) k g f

-- | Counts from 0, and leaves out the first number.
skip :: Int -> Int -> Int
skip r k = if k < r then k else k + 1

-- | Any one term may be taken out of a sum.
{-@ thm_sum_skip :: n:Nat -> r:Range 0 n -> f:(Range 0 n -> Real)
      -> {finSum 0 n f = f r + finSum 0 (n - 1) (f . skip r)} @-}
thm_sum_skip n r f
  | r == n = thm_sum_rewrite 0 (n - 1) f (f . skip r)
  | otherwise = thm_sum_skip (n - 1) r f

-- | The terms may be summed in any order. The last argument proves that `to` and `from` undo each other.
{-@ thm_sum_permute :: n:Nat -> f:(Range 0 n -> Real)
      -> to:(Range 0 n -> Range 0 n) -> from:(Range 0 n -> Range 0 n)
      -> (x:Range 0 n -> {to (from x) = x && from (to x) = x})
      -> {finSum 0 n f = finSum 0 n (f . to)} @-}
thm_sum_permute n f to from inverse
  | n == 0 = ()
  | otherwise =
        finSum 0 n f                               ? thm_sum_skip n r f
    === f r + finSum 0 (n - 1) (f . skip r)        ? thm_sum_permute (n - 1) (f . skip r) to' from' inverse'
    === f r + finSum 0 (n - 1) (f . skip r . to')  ? thm_sum_rewrite 0 (n - 1) (f . to) (f . skip r . to')
    === finSum 0 n (f . to)
    *** QED
  where
    -- Without its last place, `to` permutes the numbers other than r.
    r = inverse n |> to n
    to' i = inverse i |> if to i < r then to i else to i - 1
    from' k = inverse (skip r k) |> from (skip r k)
    inverse' x = inverse x |> inverse (skip r x)

-- | A sum may be taken backwards.
{-@ thm_sum_reverse :: n:Nat -> g:(Range 0 n -> Real)
      -> f:(i:Range 0 n -> {v:Real | v = g (n - i)}) -> {finSum 0 n g = finSum 0 n f} @-}
thm_sum_reverse n g f =
  thm_sum_permute n g (n -) (n -) (\_ -> ()) |> thm_sum_rewrite 0 n (\i -> g (n - i)) f

-- # The laws of the monad

{-@ primJoinLaws :: a:Dist t -> b:Dist t -> d:Dist t -> c:Cost -> p:Chance
      -> {append (append a b) d = append a (append b d) && append a never = a
          && primAfter c p (append a b) = append (primAfter c p a) (primAfter c p b)} @-}
primJoinLaws a b d c p = case peel a of
  NoOutcome -> ()
  Outcome _ _ _ rest -> primJoinLaws rest b d c p

{-@ primAfterLaws :: c:Cost -> p:Chance -> e:Cost -> q:Chance -> d:Dist a
      -> {primAfter 0 1 d = d && primAfter c p (primAfter e q d) = primAfter (c + e) (p * q) d} @-}
primAfterLaws c p e q d = case peel d of
  NoOutcome -> ()
  Outcome _ _ _ rest -> primAfterLaws c p e q rest

{-@ primBindAfter :: c:Cost -> p:Chance -> d:Dist a -> f:(a -> Dist b)
      -> {bind (primAfter c p d) f = primAfter c p (bind d f)} @-}
primBindAfter c p d f = case peel d of
  NoOutcome -> ()
  Outcome e x q rest ->
       primAfterLaws c p e q (f x)
    |> primJoinLaws (primAfter e q (f x)) (bind rest f) never c p
    |> primBindAfter c p rest f

-- | `bind` goes through `append`.
{-@ thm_bind_append :: a:Dist t -> b:Dist t -> f:(t -> Dist u)
      -> {bind (append a b) f = append (bind a f) (bind b f)} @-}
thm_bind_append a b f = case peel a of
  NoOutcome -> ()
  Outcome c x p rest ->
    primJoinLaws (primAfter c p (f x)) (bind rest f) (bind b f) c p |> thm_bind_append rest b f

-- | `bind` goes through `tick`.
{-@ thm_bind_tick :: c:Cost -> d:Dist a -> f:(a -> Dist b) -> {bind (tick c d) f = tick c (bind d f)} @-}
thm_bind_tick c d f = primBindAfter c 1 d f

-- | `bind` goes through `pMap`.
{-@ thm_bind_pMap :: p:Probability -> d:Dist a -> f:(a -> Dist b)
      -> {bind (pMap p d) f = pMap p (bind d f)} @-}
thm_bind_pMap p d f = if p == 0 then () else primBindAfter 0 p d f

-- | `bind` goes through `bernoulli`.
{-@ thm_bind_bernoulli :: p:Probability -> a:Dist t -> b:Dist t -> f:(t -> Dist u)
      -> {bind (bernoulli p a b) f = bernoulli p (bind a f) (bind b f)} @-}
thm_bind_bernoulli p a b f =
  thm_bind_pMap p a f |> thm_bind_pMap (1 - p) b f |> thm_bind_append (pMap p a) (pMap (1 - p) b) f

-- | `dunit` before `bind` does nothing.
{-@ thm_left_identity :: x:a -> f:(a -> Dist b) -> {bind (dunit x) f = f x} @-}
thm_left_identity x f = primAfterLaws 0 1 0 1 (f x) |> primJoinLaws (f x) never never 0 1

-- | `dunit` after `bind` does nothing.
{-@ thm_right_identity :: d:Dist a -> {bind d dunit = d} @-}
thm_right_identity d = case peel d of
  NoOutcome -> ()
  Outcome _ _ _ rest -> thm_right_identity rest

-- | `bind` is associative.
{-@ thm_associativity :: d:Dist a -> f:(a -> Dist b) -> g:(b -> Dist c)
      -> {bind (bind d f) g = bind d (\x -> bind (f x) g)} @-}
thm_associativity d f g = case peel d of
  NoOutcome -> ()
  Outcome c x p rest ->
       thm_bind_append (primAfter c p (f x)) (bind rest f) g
    |> primBindAfter c p (f x) g
    |> thm_associativity rest f g

-- | `fMap` of the identity does nothing.
{-@ thm_fMap_identity :: d:Dist a -> {fMap id d = d} @-}
thm_fMap_identity d = case peel d of
  NoOutcome -> ()
  Outcome _ _ _ rest -> thm_fMap_identity rest

-- | Two maps are one.
{-@ thm_fMap_compose :: f:(b -> c) -> g:(a -> b) -> d:Dist a -> {fMap f (fMap g d) = fMap (f . g) d} @-}
thm_fMap_compose f g d = case peel d of
  NoOutcome -> ()
  Outcome _ _ _ rest -> thm_fMap_compose f g rest

-- | `fMap` is a `bind` that draws nothing.
{-@ thm_fMap_bind :: f:(a -> b) -> d:Dist a -> {fMap f d = bind d (dunit . f)} @-}
thm_fMap_bind f d = case peel d of
  NoOutcome -> ()
  Outcome _ _ _ rest -> thm_fMap_bind f rest

-- # Lemmas on expectations

-- | Mass and cost are not negative.
{-@ thm_nonnegative :: d:Dist a -> {sumProb d >= 0 && expectCost d >= 0} @-}
thm_nonnegative d = case peel d of
  NoOutcome -> ()
  Outcome _ _ _ rest -> thm_nonnegative rest

-- | Expectations are linear.
{-@ thm_expect_linear :: k:Real -> f:(a -> Real) -> g:(a -> Real) -> d:Dist a
      -> {expectVal (\x -> k * f x + g x) d = k * expectVal f d + expectVal g d
          && expectCostBy (\x -> k * f x + g x) d = k * expectCostBy f d + expectCostBy g d} @-}
thm_expect_linear k f g d = case peel d of
  NoOutcome -> ()
  Outcome _ _ _ rest -> thm_expect_linear k f g rest

-- | A greater function has greater expectations.
{-@ thm_expect_monotone :: f:(a -> Real) -> g:(a -> Real) -> d:Dist {x:a | f x <= g x}
      -> {expectVal f d <= expectVal g d && expectCostBy f d <= expectCostBy g d} @-}
thm_expect_monotone f g d = case peel d of
  NoOutcome -> ()
  Outcome _ _ _ rest -> thm_expect_monotone f g rest

{-@ primExpectAfter :: f:(a -> Real) -> c:Cost -> p:Chance -> d:Dist a
      -> {expectVal f (primAfter c p d) = p * expectVal f d
          && expectCostBy f (primAfter c p d) = p * (c * expectVal f d + expectCostBy f d)} @-}
primExpectAfter f c p d = case peel d of
  NoOutcome -> ()
  Outcome _ _ _ rest -> primExpectAfter f c p rest

-- | The expectations of `tick`.
{-@ thm_expect_tick :: f:(a -> Real) -> c:Cost -> d:Dist a
      -> {expectVal f (tick c d) = expectVal f d
          && expectCostBy f (tick c d) = c * expectVal f d + expectCostBy f d} @-}
thm_expect_tick f c d = primExpectAfter f c 1 d

-- | The expectations of `pMap`.
{-@ thm_expect_pMap :: f:(a -> Real) -> p:Probability -> d:Dist a
      -> {expectVal f (pMap p d) = p * expectVal f d
          && expectCostBy f (pMap p d) = p * expectCostBy f d} @-}
thm_expect_pMap f p d = if p == 0 then () else primExpectAfter f 0 p d

-- | The expectations of `append`.
{-@ thm_expect_append :: f:(t -> Real) -> a:Dist t -> b:Dist t
      -> {expectVal f (append a b) = expectVal f a + expectVal f b
          && expectCostBy f (append a b) = expectCostBy f a + expectCostBy f b} @-}
thm_expect_append f a b = case peel a of
  NoOutcome -> ()
  Outcome _ _ _ rest -> thm_expect_append f rest b

-- | The expectations of `bernoulli`.
{-@ thm_expect_bernoulli :: f:(t -> Real) -> p:Probability -> a:Dist t -> b:Dist t
      -> {expectVal f (bernoulli p a b) = p * expectVal f a + (1 - p) * expectVal f b
          && expectCostBy f (bernoulli p a b) = p * expectCostBy f a + (1 - p) * expectCostBy f b} @-}
thm_expect_bernoulli f p a b =
  thm_expect_pMap f p a |> thm_expect_pMap f (1 - p) b |> thm_expect_append f (pMap p a) (pMap (1 - p) b)

-- | The expectations of `fMap`.
{-@ thm_expect_fMap :: f:(b -> Real) -> g:(a -> b) -> d:Dist a
      -> {expectVal f (fMap g d) = expectVal (f . g) d
          && expectCostBy f (fMap g d) = expectCostBy (f . g) d} @-}
thm_expect_fMap f g d = case peel d of
  NoOutcome -> ()
  Outcome _ _ _ rest -> thm_expect_fMap f g rest

-- | The expectations of `bind`. The cost of the first step counts as far as the second ends.
{-@ thm_expect_bind :: f:(b -> Real) -> d:Dist a -> next:(a -> Dist b)
      -> {expectVal f (bind d next) = expectVal (expectVal f . next) d
          && expectCostBy f (bind d next)
               = expectCostBy (expectVal f . next) d + expectVal (expectCostBy f . next) d} @-}
thm_expect_bind f d next = case peel d of
  NoOutcome -> ()
  Outcome c x p rest ->
       primExpectAfter f c p (next x)
    |> thm_expect_append f (primAfter c p (next x)) (bind rest next)
    |> thm_expect_bind f rest next

-- | The mass, the cost and the expected values of `combine`.
{-@ thm_expect_combine :: f:(w -> Real) -> g:(u -> v -> w) -> a:Dist u -> b:Dist v
      -> {sumProb (combine g a b) = sumProb a * sumProb b
          && expectCost (combine g a b) = sumProb b * expectCost a + sumProb a * expectCost b
          && expectVal f (combine g a b) = expectVal (\x -> expectVal (f . g x) b) a} @-}
thm_expect_combine f g a b = case peel a of
  NoOutcome -> ()
  Outcome c x p rest -> first f |> first (const 1) |> thm_expect_combine f g rest b
    where
      first h =
           thm_expect_fMap h (g x) b
        |> primExpectAfter h c p (fMap (g x) b)
        |> thm_expect_append h (primAfter c p (fMap (g x) b)) (combine g rest b)

{-@ primExpectEach :: f:(a -> Real) -> p:Chance -> lo:Int -> hi:Int -> next:(Int -> Dist a)
      -> {expectVal f (bind (primEach p lo hi) next) = p * finSum lo hi (expectVal f . next)
          && expectCostBy f (bind (primEach p lo hi) next) = p * finSum lo hi (expectCostBy f . next)} @-}
primExpectEach f p lo hi next
  | lo > hi = ()
  | otherwise =
         primExpectAfter f 0 p (next lo)
      |> thm_expect_append f (primAfter 0 p (next lo)) (bind (primEach p (lo + 1) hi) next)
      |> thm_sum_first lo hi (expectVal f . next)
      |> thm_sum_first lo hi (expectCostBy f . next)
      |> primExpectEach f p (lo + 1) hi next

-- | The expectations of `uniformBind` are means.
{-@ thm_expect_uniformBind :: f:(a -> Real) -> lo:Int -> {hi:Int | lo <= hi} -> next:(Int -> Dist a)
      -> {expectVal f (uniformBind lo hi next) = finSum lo hi (expectVal f . next) / (hi - lo + 1)
          && expectCostBy f (uniformBind lo hi next) = finSum lo hi (expectCostBy f . next) / (hi - lo + 1)} @-}
thm_expect_uniformBind f lo hi next = primExpectEach f (1 / (hi - lo + 1)) lo hi next

-- The distribution without one copy of an outcome.
{-@ primWithout :: f:(a -> Real) -> c:Real -> x:a -> p:Real
      -> {d:Dist a | Bag.get (c, x, p) (outcomeBag d) > 0}
      -> {r:Dist a | outcomeBag d = Bag.put (c, x, p) (outcomeBag r)
                  && expectVal f d = p * f x + expectVal f r
                  && expectCostBy f d = p * c * f x + expectCostBy f r} @-}
primWithout f c x p d = case peel d of
  Outcome e y q rest
    | (e, y, q) == (c, x, p) -> rest
    | otherwise -> unpeel (Outcome e y q (primWithout f c x p rest))

-- | The order of the outcomes changes no expectation.
{-@ thm_expect_reorder :: f:(t -> Real) -> a:Dist t -> {b:Dist t | outcomeBag a = outcomeBag b}
      -> {expectVal f a = expectVal f b && expectCostBy f a = expectCostBy f b} @-}
thm_expect_reorder f a b = case (peel a, peel b) of
  (Outcome c x p rest, _) -> thm_expect_reorder f rest (primWithout f c x p b)
  (NoOutcome, NoOutcome) -> ()
  (NoOutcome, Outcome _ _ _ _) -> ()
