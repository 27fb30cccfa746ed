//! Picks instances of the prelude's lemmas. Each enters as a call, so its conditions must hold.

use rustc_hash::FxHashSet;

use super::{Builder, Polarity};
use crate::number::Frac;
use crate::types::core::Var;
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
pub(super) struct Lemmas {
    pub used: Vec<Var>,
    probes: Vec<Probe>,
    /// The arguments of the logarithms that only lemmas speak of.
    derived: FxHashSet<Term>,
    /// The sums that only lemmas speak of.
    bounds: FxHashSet<Term>,
    /// The functions whose sums have been cut.
    cut: FxHashSet<Term>,
}

const MAX_LOGARITHMS: usize = 10;
const MAX_POWERS: usize = 8;
const MAX_PROBES: usize = 24;
const MAX_BOUNDS: usize = 4;

impl Builder<'_> {
    fn lemma(&mut self, name: &str, args: &[Term]) {
        let Some(call) = self.walker.prelude_call(name, args) else {
            return;
        };
        let var = self.walker.catalog.prelude(name);
        self.lemmas
            .used
            .extend((!self.lemmas.used.contains(&var)).then_some(var));
        self.see(call, Polarity::BOTH);
    }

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
        if self.lemmas.probes.len() < MAX_PROBES
            && !self.lemmas.bounds.contains(&function)
            && !self.walker.terms.is_endless(whole)
        {
            let is_same = |probe: &&Probe| probe.function == function && self.is_sum(whole);
            let witness = self
                .lemmas
                .probes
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
            self.lemmas.probes.push(Probe {
                whole,
                function,
                witness,
                result,
            });
        }
    }

    fn geo_axioms(&mut self, kind: Op, x: Term, result: Term) {
        if kind == Op::Spend {
            self.lemma("geo_expectCost", &[]);
        } else if result == Term::ONE {
            self.lemma("geo_proper", &[]);
        } else if result == x {
            self.lemma("geo_expectVal", &[]);
        } else if let (Op::Ite, parts) = self.walker.terms.parts(result)
            && let (Op::IsZero, difference) = self.walker.terms.parts(parts[0])
            && let Some((k, _)) = self.terms().solve(difference[0], x)
        {
            self.lemma("geo_prob", &[k]);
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
        if !self.lemmas.cut.insert(function) {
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

    pub(super) fn suggest_lemmas(&mut self) {
        if !self.walker.is_in_prelude() {
            self.logarithms();
            self.powers();
            self.signs();
        }
    }

    pub(super) fn suggest_bounds(&mut self) {
        (0..self.lemmas.probes.len()).for_each(|position| self.bound(position));
    }

    fn powers(&mut self) {
        let terms = &self.walker.terms;
        let is_power = |term: &&Term| matches!(terms.op(**term), Op::Call(function) if function.var == terms.power);
        let powers: Vec<_> = self
            .order
            .iter()
            .filter(is_power)
            .take(MAX_POWERS)
            .map(|power| terms.args(*power))
            .collect();
        for (first, second) in powers
            .iter()
            .flat_map(|first| powers.iter().map(move |second| (first, second)))
        {
            if first[0] == second[0] && first[1] != second[1] && self.effort.probes {
                self.lemma("thm_pow_monotone", &[first[0], first[1], second[1]]);
            }
        }
    }

    /// The sign of an expectation matters where it is a factor.
    fn signs(&mut self) {
        let terms = &self.walker.terms;
        let factors = self
            .order
            .iter()
            .filter(|term| *terms.op(**term) == Op::Product)
            .flat_map(|product| terms.factors(*product));
        let expectations: Vec<Term> = factors
            .filter(|factor| matches!(terms.op(*factor), Op::Expect | Op::Spend))
            .collect();
        for expectation in expectations {
            let args = self.walker.terms.args(expectation);
            let sort = self.walker.terms.sort(args[1]).arg(0);
            let [zero, one] =
                [Term::ZERO, Term::ONE].map(|value| self.terms().always(sort.clone(), value));
            if args[0] != one {
                self.lemma("thm_expect_monotone", &[zero, args[0], args[1]]);
            }
        }
    }

    fn logarithms(&mut self) {
        let terms = &self.walker.terms;
        let all = self
            .order
            .iter()
            .filter(|term| *terms.op(**term) == Op::Log2)
            .map(|term| terms.args(*term)[0]);
        let own: Vec<Term> = all
            .filter(|x| *terms.sort(*x) == Sort::Int && !self.lemmas.derived.contains(x))
            .take(MAX_LOGARITHMS)
            .collect();
        if own.is_empty() {
            return;
        }
        let (two, mut derived) = (self.terms().int(2), vec![Term::ONE]);
        ["log2_base", "log2_1"]
            .into_iter()
            .for_each(|name| self.lemma(name, &[]));
        for (position, x) in own.iter().copied().enumerate() {
            self.lemma("log2_ge_0", &[x]);
            self.lemma("log2_product", &[two, x]);
            derived.push(self.terms().mul(two, x));
            self.factorise(x, &mut derived);
            for y in own[..position].iter().copied() {
                self.lemma("log2_inequality", &[x, y]);
                derived.push(self.terms().add(x, y));
            }
        }
        derived.push(two);
        for x in own.iter().copied() {
            for y in own.iter().chain(&derived).copied().filter(|y| *y != x) {
                self.lemma("log2_monotone", &[x, y]);
                self.lemma("log2_monotone", &[y, x]);
            }
        }
        self.lemmas
            .derived
            .extend(derived.into_iter().filter(|x| !own.contains(x)));
    }

    /// Splits the logarithm of a product, and that of a number into those of powers of 2.
    fn factorise(&mut self, x: Term, derived: &mut Vec<Term>) {
        let terms = &mut self.walker.terms;
        let [(monomial, coefficient)] = &terms.polynomial(x)[..] else {
            return;
        };
        let (first, rest) = match &terms.factors(*monomial)[..] {
            [] => {
                let powers = std::iter::successors(Some(Frac::ONE), |power| Some(power + power))
                    .take_while(|power| power <= coefficient)
                    .take(40);
                let (two, powers): (Term, Vec<Term>) = (
                    terms.int(2),
                    powers.map(|power| terms.number(power)).collect(),
                );
                derived.extend(
                    powers
                        .last()
                        .map(|last| terms.mul(two, *last))
                        .into_iter()
                        .chain(powers.iter().copied()),
                );
                return powers
                    .into_iter()
                    .for_each(|power| self.lemma("log2_product", &[two, power]));
            }
            _ if !coefficient.is_one() => (terms.number(coefficient.clone()), *monomial),
            [_] => return,
            [first, rest @ ..] => (*first, terms.monomial(rest.to_vec())),
        };
        self.lemma("log2_product", &[first, rest]);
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
        } = self.lemmas.probes[position];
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
            self.lemmas.bounds.insert(other);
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
            self.lemmas.probes[..position]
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
