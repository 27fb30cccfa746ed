//! Seeded sampling.

use tossup::api::{Answer, Detail, Quantity, Strength, Task};
use tossup::number::Frac;

use super::{Ask, ask, frac};

fn sample(request: Ask, runs: u64, seed: u64) -> Answer {
    request.answer(Task::Sample {
        runs,
        seed,
        detail: Detail::Tables,
    })
}

#[test]
fn a_seed_fixes_the_runs() {
    assert_eq!(
        sample(ask("quicksort"), 200, 7),
        sample(ask("quicksort"), 200, 7)
    );
    assert_ne!(
        sample(ask("quicksort"), 200, 7).costs,
        sample(ask("quicksort"), 200, 8).costs
    );
}

/// Links reproduce what their sender saw only while a seed keeps its meaning.
#[test]
fn the_generator_never_changes() {
    let answer = sample(
        ask(
            "main = liftM3 (,,) (replicateM 6 (uniform [1 .. 100])) (replicateM 6 geo) (replicateM 6 (coin 0.3))",
        ),
        1,
        2026,
    );
    insta::assert_snapshot!(answer.values.unwrap()[0].value);
}

#[test]
fn intervals_cover_the_truth_about_95_times_in_100() {
    let known = [
        ("coupon", Quantity::ExpectCost, "147/10"),
        ("main = geo", Quantity::ExpectVal, "1"),
        ("main = geoFin 2", Quantity::Mass, "3/4"),
        (
            "main = weighted [(1, 1), (2, 2), (6, 3)]",
            Quantity::ExpectVal,
            "23/6",
        ),
        (
            "main = normalize (do { x <- tick 1 (uniform [1 .. 6]); observe (x > 4); return x })",
            Quantity::ExpectVal,
            "11/2",
        ),
        (
            "main = append (dunit 1) (pMap 0.5 (dunit 4))",
            Quantity::ExpectVal,
            "3",
        ),
        (
            "main = fMap fromEnum (coin (2 ^ 99 / (3 * 2 ^ 99 + 1)))",
            Quantity::ExpectVal,
            "1/3",
        ),
    ];
    for (source, quantity, truth) in known {
        let covers = |seed: &u64| {
            let figures = sample(ask(source), 300, *seed).figures;
            assert_eq!(figures.status, Strength::Estimated);
            figures
                .interval(quantity)
                .is_some_and(|interval| interval.lo <= frac(truth) && frac(truth) <= interval.hi)
        };
        let covered = (0..100).filter(covers).count();
        assert!((88..100).contains(&covered), "{source}: {covered}");
    }
}

#[test]
fn a_rejected_try_inside_normalize_costs_nothing() {
    let answer = sample(
        ask("main = normalize (tick 1 (coin 0.2 >>= observe))"),
        50,
        1,
    );
    assert_eq!(
        (answer.figures.mass, answer.figures.expect_cost),
        (Frac::ONE, Frac::ONE)
    );
}

#[test]
fn runs_that_do_not_end_are_missing_mass() {
    let figures = sample(ask("bad"), 1, 1).figures;
    assert_eq!(
        (figures.mass, figures.missing.unexplored),
        (Frac::ZERO, Frac::ONE)
    );
}

#[test]
fn runs_that_do_not_end_leave_time_for_the_others() {
    // This walk gets home with probability 1/2.
    let walk =
        "walk 0 = return ()\nwalk n = bernoulli (1/3) (walk (n - 1)) (walk (n + 1))\nmain = walk 1";
    let sample = sample(ask(walk), 400, 1).figures.sample.unwrap();
    let interval = sample.mass.unwrap();
    assert!(sample.runs == 400 && interval.lo < Frac::HALF && Frac::HALF < interval.hi);
    let none = ask("bad").seconds(0.0).task(Task::Sample {
        runs: 5,
        seed: 1,
        detail: Detail::Summary,
    });
    assert!(matches!(none, tossup::api::Report::Inapplicable(_)));
}
