//! Picks instances of the prelude's lemmas. Each enters as a call, so its conditions must hold.

use rustc_hash::FxHashSet;

use super::{Builder, Polarity};
use crate::number::Frac;

use crate::verify::logic::{Op, Sort, Term};

#[derive(Default)]
pub(super) struct Lemmas {
    /// The arguments of the logarithms that only lemmas speak of.
    derived: FxHashSet<Term>,
}

const MAX_LOGARITHMS: usize = 10;
const MAX_POWERS: usize = 8;

impl Builder<'_> {
    pub(super) fn lemma(&mut self, name: &str, args: &[Term]) {
        let Some(call) = self.walker.prelude_call(name, args) else {
            return;
        };

        self.see(call, Polarity::BOTH);
    }

    pub(super) fn geo_axioms(&mut self, kind: Op, x: Term, result: Term) {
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

    pub(super) fn suggest_lemmas(&mut self) {
        if !self.walker.is_in_prelude() {
            self.logarithms();
            self.powers();
            self.signs();
        }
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
}
