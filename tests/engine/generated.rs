//! The merging engine against plain enumeration, on generated programs.

use proptest::prelude::*;
use tossup::api::{Detail, Report, Strength, Task};
use tossup::number::Frac;

use super::{ask, seeded};

fn number() -> impl Strategy<Value = String> {
    prop::sample::select(
        &[
            "0",
            "1",
            "2",
            "x",
            "(x + 1)",
            "(x * x - 2)",
            "(x `mod` 2)",
            "(length (take x [1 ..]))",
        ][..],
    )
    .prop_map(String::from)
}

/// An expression of type `Dist Int`, in which `x` is bound. `calls` are the recursive calls allowed.
fn dist(calls: &'static [&'static str]) -> impl Strategy<Value = String> {
    let leaf = prop_oneof![
        3 => number().prop_map(|n| format!("(dunit {n})")),
        2 => (number(), number()).prop_map(|(a, b)| format!("(uniform [{a}, {b}, 1])")),
        1 => number().prop_map(|n| format!("(weighted [({n}, 2), (0, 0), (1, 0.5)])")),
        1 => prop::sample::select(&["never", "(geoFin 2)", "geo"][..]).prop_map(String::from),
        4 => prop::sample::select(calls).prop_map(String::from),
    ];
    leaf.prop_recursive(3, 7, 2, |inner| {
        let p = prop::sample::select(&["0", "1", "0.5", "(1/3)"][..]);
        prop_oneof![
            (number(), inner.clone()).prop_map(|(c, d)| format!("(tick (abs {c} / 2) {d})")),
            (p.clone(), inner.clone(), inner.clone())
                .prop_map(|(p, a, b)| format!("(bernoulli {p} {a} {b})")),
            (p, inner.clone(), inner.clone())
                .prop_map(|(p, a, b)| format!("(append (pMap {p} {a}) (pMap 0.25 {b}))")),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("(bind {a} (\\x -> {b}))")),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("(combine (-) {a} {b})")),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!(
                "(let shared = {a} in if even x then {b} else shared >> shared)"
            )),
            (number(), inner.clone()).prop_map(|(n, d)| format!("(fMap (\\x -> {n} `mod` 3) {d})")),
            inner
                .clone()
                .prop_map(|d| format!("(uniformBind 0 1 (\\x -> {d}))")),
            inner
                .clone()
                .prop_map(|d| format!("(do {{ y <- {d}; observe (y /= x); return y }})")),
            inner.prop_map(|d| format!("(normalize {d})")),
        ]
    })
}

/// A chain on three states. Every state can leave, so its unrollings close in on the answer.
fn chain() -> impl Strategy<Value = Vec<([usize; 4], usize)>> {
    prop::collection::vec(([0..3_usize, 0..3, 0..3, 1..3], 0..3_usize), 3)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn merging_changes_no_answer(base in dist(&["(dunit x)"]), step in dist(&["(f (n - 1) x)", "(f (n - 1) 1)"])) {
        let source = format!("f :: Int -> Int -> Dist Int\nf 0 x = {base}\nf n x = {step}\nmain = f 1 1");
        let (merged, mut listed) = (ask(&source).approx(2).run(), ask(&source).approx(2).answer(Task::Run(Detail::Paths)));
        listed.paths = None;
        prop_assert_eq!(merged.figures.status, Strength::Exact);
        prop_assert_eq!(&merged, &listed, "{}", source);
        // A random variable over a final `combine` takes a shortcut of its own.
        let measured = |detail| ask(&source).expr("combine (*) main (f 0 2)").value("abs").approx(2).answer(Task::Run(detail)).figures;
        prop_assert_eq!(measured(Detail::Summary), measured(Detail::Paths));
        let without_values = ask(&source).expr("void main").approx(2).summary().figures;
        prop_assert_eq!((without_values.mass, without_values.expect_cost), (merged.figures.mass, merged.figures.expect_cost));
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    /// `g` means something else in each row, and is passed to a function that does not.
    #[test]
    fn the_rows_of_a_sweep_share_only_what_is_equal(base in dist(&["(dunit x)", "(h x)"]), step in dist(&["(f h (k - 1) x)", "(f h (k - 1) 1)"]), own in dist(&["(dunit n)", "(tick m (dunit x))"])) {
        let source = format!("n = 0\nm = n + 1\ng :: Int -> Dist Int\ng x = {own}\nf :: (Int -> Dist Int) -> Int -> Int -> Dist Int\nf h 0 x = {base}\nf h k x = {step}\n\
            both h = bernoulli 0.5 (f h 1 (n `mod` 2)) (f h 0 1)\nmain = bernoulli 0.5 (both g) (both dunit)");
        let points = [0_usize, 1, 2, 2, 0];
        let task = Task::Sweep { name: "n".into(), points: points.map(Frac::from).to_vec(), seed: 1, alongside: false };
        let Report::Sweep(sweep) = ask(&source).approx(2).task(task) else { panic!("no sweep of {source}") };
        let listed = points.map(|n| ask(&source).set("n", n).approx(2).answer(Task::Run(Detail::Paths)).figures);
        prop_assert_eq!(sweep.rows.into_iter().map(|row| row.figures).collect::<Vec<_>>(), listed, "{}", source);
    }


    /// The expected cost x of each state must satisfy x = cost + the sum of p x', which has one solution.
    #[test]
    fn loops_satisfy_their_equations(states in chain()) {
        let equation = |(state, ([a, b, c, out], cost)): (usize, &([usize; 4], usize))| {
            format!("go {state} = tick {cost} (join (weighted [(go 0, {a}), (go 1, {b}), (go 2, {c}), (dunit (), {out})]))\n")
        };
        let source: String = states.iter().enumerate().map(equation).collect();
        // With values, tail calls are followed forwards, which must change no cost.
let valued = ask(&source.replace("dunit ()", "dunit 7")).expr("go 0 >>= \\x -> go 1 >> dunit x").summary().figures;
let answers = [0, 1, 2].map(|state| ask(&source).expr(&format!("go {state}")).run());
        prop_assert_eq!((valued.expect_val, valued.expect_cost), (Some(7_usize.into()), &answers[0].figures.expect_cost + &answers[1].figures.expect_cost));
for (answer, (weights, cost)) in answers.iter().zip(&states) {
            let onward = answers.iter().zip(weights).fold(Frac::ZERO, |sum, (next, weight)| sum + &next.figures.expect_cost * &(*weight).into());
            prop_assert_eq!(&answer.figures.mass, &Frac::ONE);
            prop_assert_eq!(&answer.figures.expect_cost, &(onward / Frac::from(weights.iter().sum::<usize>()) + Frac::from(*cost)));
            // So must the probability of each listed cost.
            let prob = |answer: &tossup::api::Answer, cost: &Frac| answer.costs.iter().flatten().find(|row| row.cost == *cost).map_or(Frac::ZERO, |row| row.prob.clone());
            for row in answer.costs.iter().flatten().filter(|row| row.cost < 10_usize.into()) {
                let left = &row.cost - &(*cost).into();
                let ending = if left.is_zero() { weights[3].into() } else { Frac::ZERO };
                let total = answers.iter().zip(weights).fold(ending, |sum, (next, weight)| sum + prob(next, &left) * &(*weight).into());
                prop_assert_eq!(&row.prob, &(total / Frac::from(weights.iter().sum::<usize>())));
            }
        }
    }
}
