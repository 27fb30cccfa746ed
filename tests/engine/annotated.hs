{-# LANGUAGE ScopedTypeVariables #-}
{-@ LIQUID "--ple" @-}
module Annotated (main) where

import Language.Haskell.Liquid.Bag (Bag, empty, put, union)
import qualified Data.Set as S

{-@
type Small α = {v:α | v /= v || true}
type Between LO HI = {k:ℤ | LO ⩽ k && k ⩽ HI}
data Pile α = Bare | Pile { top :: α, under :: Pile {v:α | top ≤ v} }

measure contents
contents :: Ord α ⇒ Pile α → Bag α
@-}
contents Bare = empty
contents (Pile x rest) = union (put x empty) (contents rest)

{-@ measure height :: Pile a -> ℕ @-}
{-@ assume height_grows :: p:Pile a -> { height p >= 0 } @-}

{-@ reflect <.> @-}
{-@ (<.>) :: (β → γ) → (α → β) → α → γ @-}
(<.>) f g x = f (g x)

{-@ lemma :: lo:ℤ → hi:ℤ → f:(Between lo (hi + 1) → ℝ) → g:(i:Between 0 hi → {v:ℝ | v = f i})
      → { finSum lo hi f = finSum lo hi (\x:ℤ → g x) } / [if lo <= hi then hi - lo else 0, 1] @-}
lemma lo hi f g = ()

{-@ lazy stack @-}
{-@ stack :: x:Int → {p:Pile Int | Set_emp Set.empty} → ProperDist {r:Pile Int | contents r = put x (contents p)} @-}
stack x p = (height_grows p, log2_ge_0 0) ▷ tick 1 (dunit (Pile x p))

{-@ main :: {d:ProperDist {r:Pile Int | contents r = Bag_union (put 1 empty) (put 2 empty)}
      | expectCost d ⩽ log2 2 && S.member 1 (S.fromList [1])} @-}
main = stack 1 (Pile 2 Bare)
