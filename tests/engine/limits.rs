//! Approximations, the conditions of the approximation axiom, limits, and sweeps.

use tossup::api::{
    Approximations, ConditionName, Origin, Quantity, Report, Strength, Task, Verdict,
};
use tossup::number::Frac;

use super::{ask, frac};

fn witness(found: &Approximations, name: ConditionName) -> &str {
    let condition = found
        .conditions
        .iter()
        .find(|condition| condition.name == name)
        .unwrap();
    assert_eq!(condition.verdict, Verdict::Fails, "{found:#?}");
    assert!(found.conclusion().contains("gives no bound"));
    condition.detail.as_deref().unwrap()
}

#[test]
fn geo_has_its_limits_by_axiom() {
    let found = ask("geo").upto(5);
    for (row, i) in found.rows.iter().zip(0..) {
        assert_eq!(row.figures.mass, Frac::ONE - Frac::half_power(i));
        assert_eq!(
            row.figures.expect_val,
            Some(Frac::ONE - Frac::from(i + 1) * Frac::half_power(i))
        );
    }
    let limits: Vec<_> = found
        .limits
        .iter()
        .map(|limit| (limit.quantity, limit.value.to_i64().unwrap(), limit.origin))
        .collect();
    assert_eq!(
        limits,
        [
            (Quantity::ExpectVal, 1, Origin::Axiom),
            (Quantity::ExpectCost, 0, Origin::Axiom),
            (Quantity::Mass, 1, Origin::Axiom)
        ]
    );
}

#[test]
fn each_broken_condition_has_a_witness() {
    let renormalised = ask("main = normalize geo").upto(3);
    assert_eq!(
        witness(&renormalised, ConditionName::Monotone),
        "the value 0 at cost 0 has probability 1 at i = 1, but only 2/3 at i = 2"
    );
    let hidden_in_costs = ask("main = normalize (geo >>= pay)").upto(3);
    assert!(witness(&hidden_in_costs, ConditionName::Monotone).contains("the value () at cost 0"));
    assert_eq!(
        witness(
            &ask("main = fMap (1 -) geo").upto(4),
            ConditionName::NonNegative
        ),
        "at i = 3 it is -1 with probability 1/8"
    );
    let tight = ask("{-@ main :: {d:Dist Int | expectVal toReal d <= 0.6} @-}\nmain = geo").upto(6);
    assert!(witness(&tight, ConditionName::Bounded).starts_with("at i = 4 the term is 11/16"));
    assert!(
        witness(
            &ask("main = geo >>= observe . even").upto(3),
            ConditionName::Proper
        )
        .starts_with("at i = 2, mass 1/4")
    );
}

#[test]
fn limits_that_a_recurrence_gives() {
    let known = [
        (
            "roll = uniform [1 .. 6] >>= \\x -> if x == 6 then fMap (+ 6) roll else dunit x\nmain = roll",
            "21/5",
        ),
        (
            "go sum = uniform [1 .. 6] >>= \\x -> if x == 6 then go (sum + 6) else dunit (sum + x)\nmain = go 0",
            "21/5",
        ),
        ("main = fMap (^ 2) geo", "3"),
        ("main = fMap ((-1) ^) geo", "1/3"),
        ("main = combine min geo geo", "1/3"),
        ("main = geo >>= \\k -> pay (1.5 ^ k)", "2"),
        // The first 30 terms are all 0.
        (
            "main = fMap (\\k -> fromEnum (k >= 30)) geo",
            "1/1073741824",
        ),
    ];
    for (source, expected) in known {
        let found = ask(source).upto(3);
        let limit = found
            .limits
            .iter()
            .find(|limit| !limit.value.is_zero())
            .unwrap();
        assert_eq!(
            (limit.origin, &limit.value),
            (Origin::Extrapolated, &frac(expected)),
            "{source}"
        );
    }
    assert_eq!(
        ask(known[0].0).seconds(1.0).summary().limits[0].value,
        frac("21/5")
    );
}

#[test]
fn no_limit_where_the_terms_diverge_or_do_not_fit() {
    let cases = [
        ("main = fMap (2 ^) geo", "does not converge"),
        ("main = fMap (3 ^) geo", "does not converge"),
        ("main = fMap ((-2) ^) geo", "does not converge"),
        (
            "main = fMap (\\k -> 1 / (k + 1)) geo",
            "no linear recurrence",
        ),
        (
            "go k = if k == 0 then dunit 7 else tick 1 (go (k - 1))\nmain = go 1000",
            "too much of the mass",
        ),
    ];
    for (source, why) in cases {
        let found = ask(source).upto(3);
        assert!(
            found.limit().is_none() && found.no_limit.as_ref().unwrap().contains(why),
            "{source}: {found:#?}"
        );
    }
}

#[test]
fn a_wrong_closed_form_is_not_the_limit() {
    for (stated, objection) in [
        ("1/2", "is below the term at i = 3"),
        ("2", "is not what the terms approach"),
    ] {
        let found = ask(&format!("{{-@ main :: {{d:Dist Int | expectVal id d = {stated}}} @-}}\nmain = combine max geo geo")).upto(4);
        let limit = found.limit().unwrap();
        assert_eq!(
            (limit.origin, &limit.value),
            (Origin::Extrapolated, &frac("5/3"))
        );
        assert!(
            limit.detail.contains(objection) || limit.detail.contains("is not what"),
            "{limit:?}"
        );
    }
}

#[test]
fn a_sweep_is_exact_and_then_sampled() {
    let sweep = |source: &str, points: &[usize], seconds: f64| {
        let task = Task::Sweep {
            name: "n".into(),
            points: points.iter().map(|n| (*n).into()).collect(),
            seed: 1,
            alongside: false,
        };
        let Report::Sweep(sweep) = ask(source).seconds(seconds).task(task) else {
            panic!("no sweep")
        };
        sweep.rows
    };
    let exact = sweep("coupon", &[1, 2, 3], super::AMPLE);
    assert_eq!(
        exact
            .iter()
            .map(|row| row.figures.expect_cost.to_string())
            .collect::<Vec<_>>(),
        ["1", "3", "11/2"]
    );
    assert_eq!(
        exact[2].claim.as_ref().unwrap().bounds[0].value.exact(),
        Some(&frac("11/2"))
    );
    let mixed = sweep(
        "n = 1\nmain = fMap (fromEnum . and) (replicateM n (coin 0.99))",
        &[2, 80],
        2.0,
    );
    assert_eq!(
        mixed
            .iter()
            .map(|row| row.figures.status)
            .collect::<Vec<_>>(),
        [Strength::Exact, Strength::Estimated]
    );
}
