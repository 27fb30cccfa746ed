//! The claim on `main`, evaluated for the present parameters.

use tossup::api::Verdict::{self, Fails, Holds, Undecided};

use super::ask;

fn verdict(ty: &str, rest: &str) -> Verdict {
    ask(&format!("{{-@ main :: {ty} @-}}\n{rest}"))
        .approx(3)
        .seconds(1.0)
        .summary()
        .claim
        .unwrap()
        .verdict
}

#[test]
fn bounds_and_other_conditions() {
    let die = "n = 6\nmain = tick 2 (uniform [1 .. n])";
    let cases = [
        ("expectCost d = 2", Holds),
        ("expectCost d < 2", Fails),
        ("3 >= expectCost d && expectVal toReal d = 7/2", Holds),
        ("expectCost d <= log2 5", Holds),
        ("expectCost d <= log2 3", Fails),
        ("expectCost d = log2 4", Holds),
        ("expectVal (\\x -> x * x) d != 91/6", Fails),
        ("n > 9 => expectCost d = 0", Holds),
        ("probOf 1 d = 1/6 <=> n = 6", Holds),
        ("expectCost d + log2 3 + log2 3 <= 2 + log2 9", Undecided),
        ("Set_mem 3 (Set_sng 1 ∪ Set_sng n)", Fails),
    ];
    for (condition, expected) in cases {
        assert_eq!(
            verdict(&format!("{{d:Dist Int | {condition}}}"), die),
            expected,
            "{condition}"
        );
    }
}

#[test]
fn refinements_of_mass_and_values() {
    let cases = [
        ("ProperDist Int", "main = geoFin 2", Fails),
        ("SubDist Int", "main = geoFin 2", Holds),
        ("Dist Nat", "main = uniform [1, -1]", Fails),
        ("Dist (Range 1 (2 + 1))", "main = uniform [1 .. 3]", Holds),
        ("Dist (Range 1 2)", "main = uniform [1 .. 3]", Fails),
        (
            "Dist (IncrList Int)",
            "main = uniform [[1, 2], [2, 1]]",
            Fails,
        ),
        (
            "Dist (Bool, [Nat])",
            "main = uniform [(True, [1]), (False, [0, -1])]",
            Fails,
        ),
        ("Dist (Maybe Nat)", "main = dunit (Just (-1))", Undecided),
    ];
    for (ty, program, expected) in cases {
        assert_eq!(verdict(ty, program), expected, "{ty}");
    }
}

#[test]
fn lower_bounds_decide_only_what_they_can() {
    let endless = "main = bernoulli 0.5 (dunit 0) (tick 1 (fMap (+ 1) main))";
    for (condition, expected) in [
        ("expectCost d <= 1/4", Fails),
        ("expectCost d >= 1/4", Holds),
        ("expectCost d <= 1", Undecided),
        ("expectCost d = 1", Undecided),
    ] {
        assert_eq!(
            verdict(&format!("{{d:Dist Int | {condition}}}"), endless),
            expected,
            "{condition}"
        );
    }
}

#[test]
fn an_approximation_refutes_no_claim_that_its_limit_meets() {
    for (condition, expected) in [
        ("expectVal id d = 1", Undecided),
        ("probOf 5 d = 1/64", Undecided),
        ("sumProb d = 1", Holds),
        ("expectVal id d = 1/4", Fails),
    ] {
        assert_eq!(
            verdict(&format!("{{d:Dist Int | {condition}}}"), "main = geo"),
            expected,
            "{condition}"
        );
    }
}

#[test]
fn every_form_of_annotation_is_read() {
    let source = include_str!("annotated.hs");
    let answer = ask(source).run();
    assert_eq!(
        (
            answer.figures.expect_cost.to_string(),
            answer.claim.unwrap().verdict
        ),
        ("1".into(), Holds)
    );
}
