//! Facts about reciprocals and products. Solvers differ in what they find out about those unaided.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Builder, Polarity};
use crate::verify::logic::{Op, Term};

const MAX_PRODUCT_FACTS: usize = 1500;
const MAX_DEGREE: usize = 6;

impl Builder<'_> {
    pub(super) fn meet_reciprocal(&mut self, inverse: Term, number: Term) {
        let terms = &mut self.walker.terms;
        let product = terms.mul(inverse, number);
        for (premise, conclusion) in [
            (terms.ne(number, Term::ZERO), terms.eq(product, Term::ONE)),
            (terms.lt(Term::ZERO, number), terms.lt(Term::ZERO, inverse)),
            (terms.lt(number, Term::ZERO), terms.lt(inverse, Term::ZERO)),
            (terms.le(Term::ONE, number), terms.le(inverse, Term::ONE)),
        ] {
            self.assert_under(premise, conclusion);
        }
    }

    /// Multiplies each comparison by whatever turns one of its monomials into a product that occurs.
    pub(super) fn relate_products(&mut self) {
        let terms = &self.walker.terms;
        let mut by_monomial: FxHashMap<Term, Vec<Term>> = FxHashMap::default();
        for comparison in self
            .order
            .iter()
            .filter(|term| matches!(terms.op(**term), Op::AtMost | Op::IsZero))
        {
            let monomials = terms
                .polynomial(terms.args(*comparison)[0])
                .into_iter()
                .map(|(monomial, _)| monomial);
            monomials
                .filter(|monomial| *monomial != Term::ONE)
                .for_each(|monomial| by_monomial.entry(monomial).or_default().push(*comparison));
        }

        let mut products: Vec<Term> = self
            .order
            .iter()
            .copied()
            .filter(|term| *terms.op(*term) == Op::Product)
            .collect();
        let (original, limit) = (products.len(), self.facts.len() + MAX_PRODUCT_FACTS);
        let (mut listed, mut done, mut at): (FxHashSet<Term>, _, _) =
            (products.iter().copied().collect(), FxHashSet::default(), 0);
        while let Some(product) = products
            .get(at)
            .copied()
            .filter(|_| self.facts.len() < limit)
        {
            for (part, rest) in self.splits(product) {
                if at < original {
                    self.relate_signs(product, part, rest);
                }
                for comparison in by_monomial.get(&part).into_iter().flatten() {
                    // An equation replaces its youngest monomial, so that this ends.
                    let terms = &self.walker.terms;
                    let is_leading = terms
                        .polynomial(terms.args(*comparison)[0])
                        .last()
                        .is_some_and(|(last, _)| *last == part);
                    let is_equation = *terms.op(*comparison) == Op::IsZero;
                    let is_fact = self.seen[comparison].includes(Polarity::ASSERTED);
                    let is_wanted = match is_equation && !self.effort.is_wide {
                        true => {
                            (is_leading && is_fact)
                                || (at < original && self.wanted.contains(comparison))
                        }
                        false => at < original || (is_equation && is_leading),
                    };
                    if is_wanted && done.insert((*comparison, rest)) {
                        let scaled = self.scale(*comparison, rest);
                        let terms = &self.walker.terms;
                        let new = terms
                            .polynomial(scaled)
                            .into_iter()
                            .map(|(monomial, _)| monomial)
                            .filter(|monomial| *terms.op(*monomial) == Op::Product);
                        products.extend(new.filter(|monomial| listed.insert(*monomial)));
                    }
                }
            }
            at += 1;
        }
    }

    /// The ways to write a product as one or two of its factors, times the rest.
    fn splits(&mut self, product: Term) -> Vec<(Term, Term)> {
        let (factors, mut splits) = (self.walker.terms.factors(product), Vec::new());
        for chosen in (1_u32..1 << factors.len().min(MAX_DEGREE)).filter(|chosen| {
            chosen.count_ones() <= 2 && (chosen.count_ones() as usize) < factors.len()
        }) {
            let side = |wanted: bool| {
                factors
                    .iter()
                    .enumerate()
                    .filter(|(at, _)| (*at < MAX_DEGREE && chosen >> at & 1 == 1) == wanted)
                    .map(|(_, factor)| *factor)
                    .collect()
            };
            let split = (
                self.terms().monomial(side(true)),
                self.terms().monomial(side(false)),
            );
            splits.extend((!splits.contains(&split)).then_some(split));
        }
        splits
    }

    fn relate_signs(&mut self, product: Term, part: Term, rest: Term) {
        let terms = &mut self.walker.terms;
        let (natural, positive) = (
            [part, rest].map(|side| terms.le(Term::ZERO, side)),
            [part, rest].map(|side| terms.lt(Term::ZERO, side)),
        );
        for (premise, conclusion) in [
            (terms.and(natural), terms.le(Term::ZERO, product)),
            (terms.and(positive), terms.lt(Term::ZERO, product)),
            (terms.eq(part, Term::ZERO), terms.eq(product, Term::ZERO)),
            (Term::of(part == rest), terms.le(Term::ZERO, product)),
        ] {
            self.facts.extend(
                Some(terms.implies(premise, conclusion)).filter(|fact| *fact != Term::TRUE),
            );
        }
    }

    /// Adds what a comparison says when it is multiplied by `factor`, and gives the new polynomial.
    fn scale(&mut self, comparison: Term, factor: Term) -> Term {
        let terms = &mut self.walker.terms;
        let scaled = terms.mul(terms.args(comparison)[0], factor);
        let (positive, vanishes) = (terms.lt(Term::ZERO, factor), terms.eq(scaled, Term::ZERO));
        if *terms.op(comparison) == Op::IsZero {
            let cancels = [vanishes, terms.ne(factor, Term::ZERO)];
            let cancels = terms.and(cancels);
            self.facts.extend([
                terms.implies(comparison, vanishes),
                terms.implies(cancels, comparison),
            ]);
        } else {
            let (at_most, is_zero) = (terms.le(scaled, Term::ZERO), terms.eq(factor, Term::ZERO));
            let same = terms.eq(comparison, at_most);
            self.facts.extend([
                terms.implies(positive, same),
                terms.implies(is_zero, vanishes),
            ]);
        }
        scaled
    }
}
