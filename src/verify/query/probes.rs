//! Sums and expectations, split by linearity and bounded term by term.

use rustc_hash::FxHashSet;

use super::{Builder, Polarity};
use crate::verify::logic::{Op, Sort, Term};

/// A sum or an expectation, with its function applied to a witness. What is then learnt of the result
/// suggests bounds on the whole.
struct Probe {
    whole: Term,
    function: Term,
    witness: Term,
    result: Term,
}

#[derive(Default)]
pub(super) struct Probes {
    open: Vec<Probe>,
    /// The functions that only bounds speak of.
    bounds: FxHashSet<Term>,
    /// The functions whose sums have been cut.
    cut: FxHashSet<Term>,
}

const MAX_PROBES: usize = 24;
const MAX_BOUNDS: usize = 4;

impl Builder<'_> {
    fn is_sum(&self, term: Term) -> bool {
        *self.walker.terms.op(term) == Op::Call(self.walker.terms.sum.clone())
    }

    /// Starts to watch a sum or an expectation.
    pub(super) fn probe(&mut self, whole: Term) {
        let (op, args) = self.walker.terms.parts(whole);
        let function = match op {
            _ if self.walker.is_in_prelude() => return,
            Op::Expect | Op::Spend => args[0],
            _ if self.is_sum(whole) => args[2],
            _ => return,
        };
        let x = self
            .walker
            .terms
            .fresh(self.walker.terms.sort(function).arg(0));
        let result = self.terms().apply(function, x);
        let is_constant = !self.walker.terms.contains(result, x);
        if self.is_sum(whole) && is_constant {
            return self.lemma("thm_sum_constant", &[args[0], args[1], result, function]);
        } else if self.walker.terms.op(args[1]) == &Op::Geo {
            return self.geo_axioms(op, x, result);
        } else if is_constant {
            return self.lemma("thm_nonnegative", &[args[1]]);
        } else if !self.effort.probes || self.is_sum(whole) && self.split_sum(&args, x, result) {
            return;
        }
        if self.is_sum(whole)
            && *self.walker.terms.op(result) == Op::Ite
            && self.split_range(&args, x, result)
        {
            return;
        }
        if self.probes.open.len() < MAX_PROBES
            && !self.probes.bounds.contains(&function)
            && !self.walker.terms.is_endless(whole)
        {
            let is_same = |probe: &&Probe| probe.function == function && self.is_sum(whole);
            let witness = self
                .probes
                .open
                .iter()
                .find(is_same)
                .map(|probe| probe.witness);
            // Unfolding a sum gives shorter ones, whose bounds would say the same again.
            if witness.is_some() && !self.wanted.contains(&whole) {
                return;
            }
            let witness =
                witness.unwrap_or_else(|| self.witness(self.walker.terms.sort(x).clone()));
            let result = self.terms().apply(function, witness);
            self.see(result, Polarity::BOTH);
            if !self.is_sum(whole) {
                let drawn = self.terms().has(0, witness, args[1]);
                self.see(drawn, Polarity::BOTH);
            }
            self.probes.open.push(Probe {
                whole,
                function,
                witness,
                result,
            });
        }
    }

    /// Cuts the range of a sum where its term changes from one constant to another. True if that settles it.
    fn split_range(&mut self, sum: &[Term], x: Term, result: Term) -> bool {
        let (terms, function) = (&mut self.walker.terms, sum[2]);
        let (choice, (op, test)) = (terms.args(result), terms.parts(terms.args(result)[0]));
        if !matches!(op, Op::AtMost | Op::IsZero) {
            return false;
        }
        let Some((edge, _)) = terms
            .solve(test[0], x)
            .filter(|(edge, _)| *terms.sort(*edge) == Sort::Int)
        else {
            return false;
        };
        let (before, after) = (terms.sub(edge, Term::ONE), terms.add(edge, Term::ONE));
        let constants: Vec<Term> = choice[1..]
            .iter()
            .copied()
            .filter(|branch| !terms.contains(*branch, x))
            .collect();
        if !self.probes.cut.insert(function) {
            return constants.len() == 2;
        }
        for (lo, middle, hi) in [(sum[0], edge, sum[1]), (sum[0], before, edge)] {
            self.lemma("thm_sum_split", &[lo, middle, hi, function]);
        }
        for (lo, hi) in [
            (sum[0], sum[1]),
            (sum[0], before),
            (sum[0], edge),
            (after, sum[1]),
        ] {
            constants.iter().for_each(|constant| {
                self.lemma("thm_sum_constant", &[lo, hi, *constant, function])
            });
        }
        constants.len() == 2
    }

    /// Takes a sum apart by linearity, or gives its closed form. False if its term is too simple for that.
    fn split_sum(&mut self, sum: &[Term], x: Term, result: Term) -> bool {
        let (lo, hi, function) = (sum[0], sum[1], sum[2]);
        let terms = &mut self.walker.terms;
        let parts = terms.polynomial(result);
        let Some((monomial, coefficient)) = parts.last().cloned() else {
            return false;
        };
        if parts.len() > 1 {
            let last = terms.combination([(monomial, coefficient)]);
            let rest = terms.sub(result, last);
            let [last, rest] = [last, rest].map(|part| terms.lambda(x, part, Sort::Real));
            self.lemma("thm_sum_linear", &[lo, hi, rest, last, function]);
            return true;
        }
        let (varying, fixed): (Vec<Term>, Vec<Term>) = terms
            .factors(monomial)
            .into_iter()
            .partition(|factor| terms.contains(*factor, x));
        let (varying, fixed) = (terms.monomial(varying), terms.monomial(fixed));
        let (factor, inner) = (
            terms.combination([(fixed, coefficient)]),
            terms.lambda(x, varying, Sort::Real),
        );
        match factor {
            Term::ONE if varying == x => self.lemma("thm_sum_range", &[lo, hi]),
            Term::ONE => return false,
            _ => self.lemma("thm_sum_factor", &[lo, hi, factor, function, inner]),
        }
        true
    }

    pub(super) fn suggest_bounds(&mut self) {
        (0..self.probes.open.len()).for_each(|position| self.bound(position));
    }

    /// The terms that `monomial` was compared with, each with whether it lies below and above that.
    fn comparisons(&mut self, monomial: Term) -> Vec<(Term, [bool; 2])> {
        let mut found = Vec::new();
        for term in self.order.clone() {
            let (terms, polarity) = (&mut self.walker.terms, self.seen[&term]);
            let (op, args) = terms.parts(term);
            if term > monomial
                && matches!(op, Op::AtMost | Op::IsZero)
                && let Some((other, grows)) = terms.solve(args[0], monomial)
            {
                // A test of the program is seen both ways, and says nothing.
                let polarity = if polarity == Polarity::BOTH
                    && op == Op::IsZero
                    && self.known.truth(terms, term).is_none()
                    && terms.value(other).is_some()
                    && !matches!(terms.op(monomial), Op::Expect | Op::Spend)
                {
                    Polarity::DENIED
                } else {
                    polarity
                };
                let (asserted, denied) = (
                    polarity.includes(Polarity::ASSERTED),
                    polarity.includes(Polarity::DENIED),
                );
                let sides = if op == Op::IsZero {
                    [asserted; 2]
                } else if grows {
                    [asserted, denied]
                } else {
                    [denied, asserted]
                };
                found.extend((sides != [false; 2]).then_some((other, sides)));
            }
        }
        found
    }

    /// The bound, with what is said to be equal in place of the calls that depend on the witness.
    fn simplified(&mut self, mut bound: Term, witness: Term) -> Term {
        for _ in 0..MAX_BOUNDS {
            let varies = |this: &Self, part: Term| {
                let terms = &this.walker.terms;
                matches!(terms.op(part), Op::Call(_) | Op::Field(..))
                    && terms.sort(part).is_number()
                    && !terms.is_open(part)
                    && terms.contains(part, witness)
            };
            let parts: Vec<Term> = self
                .walker
                .terms
                .subterms(bound, |_| true)
                .into_iter()
                .rev()
                .filter(|part| varies(self, *part))
                .collect();
            let equal = parts.into_iter().find_map(|part| {
                let is_plainer = |this: &Self, other: Term| {
                    this.walker
                        .terms
                        .sort(other)
                        .fits(this.walker.terms.sort(part))
                        && !this.walker.terms.contains(other, witness)
                };
                let found = self
                    .comparisons(part)
                    .into_iter()
                    .find(|(other, sides)| *sides == [true; 2] && is_plainer(self, *other))?;
                Some((part, found.0))
            });
            let Some(pair) = equal else { break };
            bound = self.terms().replace(bound, &[pair]);
        }
        bound
    }

    /// Compares a sum or an expectation with those of the bounds on its term, and with its likes.
    fn bound(&mut self, position: usize) {
        let Probe {
            whole,
            function,
            witness,
            result,
        } = self.probes.open[position];
        let mut bounds = self.comparisons(result);
        let factors = self.walker.terms.factors(result);
        if factors.len() > 1 {
            let (mut product, mut sides) = (Term::ONE, [true; 2]);
            for factor in factors {
                let found = self.comparisons(factor);
                let best = found
                    .iter()
                    .find(|(_, own)| *own == [true; 2])
                    .or_else(|| found.iter().rfind(|(other, _)| *other != Term::ZERO));
                let (other, own) = best.copied().unwrap_or((factor, [true; 2]));
                (product, sides) = (
                    self.terms().mul(product, other),
                    [sides[0] && own[0], sides[1] && own[1]],
                );
            }
            bounds.insert(0, (product, sides));
        }
        let equal = bounds
            .iter()
            .position(|(_, sides)| *sides == [true; 2])
            .filter(|_| self.round == 1);
        bounds = equal.map_or(bounds.clone(), |first| vec![bounds[first]]);
        bounds.truncate(MAX_BOUNDS);
        for (bound, _) in &mut bounds {
            *bound = self.simplified(*bound, witness);
        }
        if let (Op::Ite, choice) = self.walker.terms.parts(result) {
            let both = self.terms().add(choice[1], choice[2]);
            bounds.extend([
                (choice[1], [true; 2]),
                (choice[2], [true; 2]),
                (both, [true, false]),
            ]);
        }
        bounds.extend(equal.is_none().then_some((Term::ZERO, [false, true])));
        let mut others = Vec::new();
        for (bound, sides) in bounds {
            let other = self.terms().lambda(witness, bound, Sort::Real);
            self.probes.bounds.insert(other);
            others.push((other, sides));
        }
        let (op, args) = self.walker.terms.parts(whole);
        let range = |args: &[Term]| {
            if self.is_sum(whole) {
                args[..2].to_vec()
            } else {
                args[1..].to_vec()
            }
        };
        let is_alike = |probe: &&Probe| {
            *self.walker.terms.op(probe.whole) == op
                && range(&self.walker.terms.args(probe.whole)) == range(&args)
        };
        others.extend(
            self.probes.open[..position]
                .iter()
                .filter(is_alike)
                .filter(|_| self.round > 1)
                .take(MAX_BOUNDS)
                .map(|probe| (probe.function, [true; 2])),
        );
        for (other, [below, above]) in others.into_iter().filter(|(other, _)| *other != function) {
            if below && above && self.is_sum(whole) && equal.is_some() {
                self.lemma("thm_sum_rewrite", &[args[0], args[1], function, other]);
                continue;
            }
            for (_, lower, upper) in [(below, function, other), (above, other, function)]
                .into_iter()
                .filter(|(wanted, ..)| *wanted)
            {
                match op {
                    Op::Expect | Op::Spend => {
                        self.lemma("thm_expect_monotone", &[lower, upper, args[1]])
                    }
                    _ => self.lemma("thm_sum_monotone", &[args[0], args[1], lower, upper]),
                }
            }
        }
        if self.is_sum(whole) && self.round > 1 && self.wanted.contains(&whole) {
            self.lemma("thm_sum_first", &args);
        }
    }
}
