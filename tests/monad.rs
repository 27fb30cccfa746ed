//! The laws of the probability monad, and the equations in the paper's refinement types.

use num_traits::{One, Signed, Zero};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tossup::dist::{Dist, Enclosure, Error, Rational, fin_sum, harmonic, log2, pow};

fn ratio(numer: i64, denom: i64) -> Rational {
    Rational::new(numer.into(), denom.into())
}

fn real(x: &i64) -> Rational {
    ratio(*x, 1)
}

fn cost() -> impl Strategy<Value = Rational> {
    (0..20_i64, 1..5_i64).prop_map(|(n, d)| ratio(n, d))
}

fn probability() -> impl Strategy<Value = Rational> {
    (1..8_i64).prop_flat_map(|d| (0..=d).prop_map(move |n| ratio(n, d)))
}

fn dist() -> impl Strategy<Value = Dist<i64>> {
    let leaf = prop_oneof![6 => (-3..4_i64).prop_map(Dist::dunit), 1 => Just(Dist::never())];
    leaf.prop_recursive(3, 8, 2, |inner| {
        prop_oneof![
            (cost(), inner.clone()).prop_map(|(c, d)| d.tick(&c).expect("a cost")),
            (probability(), inner.clone(), inner)
                .prop_map(|(p, a, b)| Dist::bernoulli(&p, a, b).expect("a probability")),
        ]
    })
}

/// A function to distributions, as a table.
fn kernel() -> impl Strategy<Value = Vec<Dist<i64>>> {
    prop::collection::vec(dist(), 3)
}

fn apply(table: &[Dist<i64>], x: i64) -> Dist<i64> {
    table[x.rem_euclid(3) as usize].clone()
}

fn measures(d: &Dist<i64>) -> [Rational; 3] {
    [d.sum_prob(), d.expect_cost(), d.expect_val(real)]
}

fn enclosed(x: &Rational) -> Enclosure {
    log2(x, 64).expect("a positive number")
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn monad_laws(x in -3..4_i64, d in dist(), f in kernel(), g in kernel()) {
        prop_assert_eq!(Dist::dunit(x).bind(|x| apply(&f, x)), apply(&f, x));
        prop_assert_eq!(d.clone().bind(Dist::dunit), d.clone());
        let nested = d.clone().bind(|x| apply(&f, x).bind(|y| apply(&g, y)));
        prop_assert_eq!(d.bind(|x| apply(&f, x)).bind(|y| apply(&g, y)), nested);
    }

    #[test]
    fn functor_laws(d in dist()) {
        prop_assert_eq!(d.clone().f_map(|x| x), d.clone());
        prop_assert_eq!(d.clone().f_map(|x| x * x).f_map(|x| x + 1), d.clone().f_map(|x| x * x + 1));
        prop_assert_eq!(d.clone().f_map(|x| x * x), d.bind(|x| Dist::dunit(x * x)));
    }

    #[test]
    fn applicative_laws(x in -3..4_i64, u in dist(), v in dist(), w in dist()) {
        let f = |a: &i64, b: i64| 7 * a + b;
        prop_assert_eq!(Dist::dunit(()).combine(&v, |(), y| y), v.clone());
        prop_assert_eq!(Dist::dunit(x).combine(&Dist::dunit(2), f), Dist::dunit(f(&x, 2)));
        prop_assert_eq!(u.clone().combine(&Dist::dunit(x), f), u.clone().f_map(|a| f(&a, x)));
        let left = u.clone().combine(&v, |a, b| (*a, b)).combine(&w, |(a, b), c| f(a, f(b, c)));
        prop_assert_eq!(left, u.combine(&v.combine(&w, f), f));
    }

    #[test]
    fn bind_distributes_over_bernoulli(p in probability(), a in dist(), b in dist(), f in kernel()) {
        let then = |d: Dist<i64>| d.bind(|x| apply(&f, x));
        prop_assert_eq!(then(Dist::bernoulli(&p, a.clone(), b.clone())?), Dist::bernoulli(&p, then(a), then(b))?);
    }

    #[test]
    fn dunit_is_proper_and_free(x in -9..9_i64) {
        prop_assert_eq!(measures(&Dist::dunit(x)), [real(&1), real(&0), real(&x)]);
    }

    #[test]
    fn tick_adds_cost_times_mass(c in cost(), d in dist()) {
        let [mass, cost, value] = measures(&d);
        prop_assert_eq!(measures(&d.tick(&c)?), [mass.clone(), c * mass + cost, value]);
    }

    #[test]
    fn append_p_map_and_bernoulli_are_linear(p in probability(), a in dist(), b in dist()) {
        let mixed = |x: &Rational, y: &Rational| [0, 1, 2].map(|k| x * &measures(&a)[k] + y * &measures(&b)[k]);
        let (zero, one) = (Rational::zero(), Rational::one());
        prop_assert_eq!(measures(&a.clone().append(b.clone())), mixed(&one, &one));
        prop_assert_eq!(measures(&Dist::bernoulli(&p, a.clone(), b.clone())?), mixed(&p, &(one - &p)));
        if p.is_positive() {
            prop_assert_eq!(measures(&a.clone().p_map(&p)?), mixed(&p, &zero));
        }
    }

    #[test]
    fn bind_to_proper_distributions_keeps_the_mass(d in dist(), p in probability()) {
        let next = |x: i64| Dist::bernoulli(&p, Dist::dunit(x), Dist::dunit(0)).expect("a probability");
        prop_assert_eq!(d.clone().bind(next).sum_prob(), d.sum_prob());
    }

    #[test]
    fn f_map_keeps_mass_and_cost(d in dist()) {
        prop_assert_eq!(&measures(&d.clone().f_map(|x| x * x))[..2], &measures(&d)[..2]);
    }

    #[test]
    fn combine_weighs_each_cost_by_the_other_mass(a in dist(), b in dist()) {
        let both = a.clone().combine(&b, |x, y| x + y);
        prop_assert_eq!(both.sum_prob(), a.sum_prob() * b.sum_prob());
        prop_assert_eq!(both.expect_cost(), b.sum_prob() * a.expect_cost() + a.sum_prob() * b.expect_cost());
    }

    #[test]
    fn uniform_bind_averages(lo in -3..3_i64, extra in 0..5_i64, f in kernel()) {
        let (hi, drawn) = (lo + extra, Dist::uniform_bind(lo, lo + extra, |k| apply(&f, k))?);
        let average = |k: usize| fin_sum(lo, hi, |x| measures(&apply(&f, x))[k].clone()) / real(&(extra + 1));
        prop_assert_eq!(measures(&drawn), [0, 1, 2].map(average));
    }

    #[test]
    fn outcomes_are_in_range_and_prob_of_matches_support(d in dist(), x in -3..4_i64) {
        prop_assert!(d.is_sub() && d.is_proper() == d.sum_prob().is_one());
        prop_assert!(d.outcomes().iter().all(|o| !o.cost.is_negative() && o.prob.is_positive() && o.prob <= Rational::one()));
        prop_assert!(d.prob_of(&x) <= d.sum_prob());
        prop_assert_eq!(d.support().any(|y| *y == x), d.prob_of(&x).is_positive());
    }

    #[test]
    fn geo_fin_is_the_papers_recursion(i in 0..40_u32) {
        let half = ratio(1, 2);
        let recursion = (0..i).try_fold(Dist::never(), |rest, _| Dist::bernoulli(&half, Dist::dunit(0), rest.f_map(|k| k + 1)))?;
        prop_assert_eq!(Dist::geo_fin(i).sum_prob(), Rational::one() - pow(&half, i));
        prop_assert_eq!(Dist::geo_fin(i), recursion);
    }

    #[test]
    fn fin_sum_unfolds_from_both_ends(lo in -5..5_i64, extra in 0..8_i64) {
        let (hi, f) = (lo + extra, |k: i64| ratio(k * k, 3));
        prop_assert_eq!(fin_sum(lo, hi, f), f(lo) + fin_sum(lo + 1, hi, f));
        prop_assert_eq!(fin_sum(lo, hi, f), fin_sum(lo, hi - 1, f) + f(hi));
        prop_assert!(fin_sum(hi + 1, lo, f).is_zero());
    }

    #[test]
    fn pow_has_the_papers_properties(b in cost(), e in 0..9_u32, f in 0..9_u32) {
        let one = Rational::one();
        prop_assert_eq!(pow(&b, 0), one.clone());
        prop_assert_eq!(pow(&b, e + 1), &b * pow(&b, e));
        prop_assert_eq!(pow(&b, e + f), pow(&b, e) * pow(&b, f));
        prop_assert_eq!(pow(&b, e + 1).cmp(&one), b.cmp(&one));
        if b.is_positive() {
            prop_assert_eq!(pow(&b, e).recip(), pow(&b.recip(), e));
        }
    }

    /// lo <= log2 x <= hi exactly when 2^(lo s) <= x^s <= 2^(hi s), which needs only whole powers.
    #[test]
    fn log2_encloses_the_logarithm(numer in 1..5000_i64, denom in 1..50_i64) {
        let (x, scale) = (ratio(numer, denom), 1 << 9);
        let found = log2(&x, 8).expect("a positive number");
        let two_to = |end: &Rational| real(&2).pow(i32::try_from((end * real(&scale)).to_integer()).expect("a small exponent"));
        prop_assert!(two_to(found.lo()) <= pow(&x, scale as u32) && pow(&x, scale as u32) <= two_to(found.hi()));
        prop_assert!(found.hi() - found.lo() <= ratio(2, 1 << 8));
    }

    #[test]
    fn log2_respects_its_axioms(x in 1..999_i64, y in 1..999_i64) {
        let sum = &enclosed(&real(&x)) + &enclosed(&real(&y));
        prop_assert!(sum.compare(&enclosed(&real(&(x * y)))).is_none_or(|order| order.is_eq()));
        prop_assert_eq!(enclosed(&real(&x)).compare(&enclosed(&real(&(x + y)))), Some(std::cmp::Ordering::Less));
    }
}

#[test]
fn known_values() {
    assert_eq!(
        [0, 1, 10].map(harmonic),
        [real(&0), real(&1), ratio(7381, 2520)]
    );
    assert_eq!(
        [ratio(2, 1), ratio(1, 8)].map(|x| enclosed(&x).exact().cloned()),
        [Some(real(&1)), Some(real(&-3))]
    );
    let (three, digits) = (enclosed(&real(&3)), 1_000_000_000_000_000);
    assert!(
        ratio(1_584_962_500_721_156, digits) < *three.lo()
            && *three.hi() < ratio(1_584_962_500_721_157, digits)
    );
}

#[test]
fn arguments_out_of_range_are_refused() {
    let unit = || Dist::dunit(0);
    assert_eq!(unit().tick(&real(&-1)), Err(Error::NegativeCost(real(&-1))));
    assert_eq!(unit().p_map(&real(&0)), Err(Error::Probability(real(&0))));
    assert_eq!(
        Dist::bernoulli(&ratio(3, 2), unit(), unit()),
        Err(Error::Probability(ratio(3, 2)))
    );
    assert_eq!(
        Dist::uniform_bind(1, 0, Dist::dunit),
        Err(Error::EmptyRange)
    );
    assert_eq!(log2(&real(&0), 8), None);
}
