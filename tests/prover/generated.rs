//! Whatever is proved of a generated program holds when the evaluator runs it.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::*;

fn pick(choices: &'static [&'static str]) -> impl Strategy<Value = String> {
    prop::sample::select(choices).prop_map(String::from)
}

/// A `Dist Int` in which `n` is positive, and `f` may be called.
fn body() -> impl Strategy<Value = String> {
    let leaf = pick(&[
        "dunit 0",
        "dunit n",
        "f (n - 1)",
        "f (n - 1)",
        "f (n - 1)",
        "f (n `div` 2)",
        "f n",
        "uniform [0, 1]",
        "uniform [1 .. n]",
        "never",
    ]);
    leaf.prop_recursive(3, 6, 2, |inner| {
        let two = || (inner.clone(), inner.clone());
        prop_oneof![
            (pick(&["1", "1", "0.5", "n", "(n - 2)"]), inner.clone())
                .prop_map(|(cost, d)| format!("tick {cost} ({d})")),
            (pick(&["0.5", "0.25", "(1 / n)", "(2 / n)"]), two())
                .prop_map(|(p, (a, b))| format!("bernoulli {p} ({a}) ({b})")),
            (pick(&["(+ 1)", "negate", "(`mod` 2)"]), inner.clone())
                .prop_map(|(g, d)| format!("fMap {g} ({d})")),
            (pick(&["(+)", "max"]), two())
                .prop_map(|(g, (a, b))| format!("combine {g} ({a}) ({b})")),
            two().prop_map(|(a, b)| format!("bind ({a}) (\\x -> if x > 0 then {b} else dunit x)")),
            two().prop_map(|(a, b)| format!("if even n then {a} else {b}")),
        ]
    })
}

fn condition() -> impl Strategy<Value = String> {
    let cost = pick(&[
        "expectCost d <= n",
        "expectCost d <= n * n",
        "expectCost d = n",
        "expectCost d = 0",
        "expectCost d <= 2",
        "expectCost d <= log2 (n + 1) + 1",
        "true",
    ]);
    let mass = pick(&[
        "sumProb d = 1",
        "sumProb d <= 1",
        "sumProb d <= 1",
        "sumProb d > 0",
    ]);
    let value = pick(&[
        "true",
        "true",
        "expectVal toReal d >= 0",
        "expectVal toReal d <= n",
        "probOf 0 d > 0",
    ]);
    (cost, mass, value).prop_map(|(cost, mass, value)| {
        format!("{cost} && {mass} && {value}")
            .replace(" && true", "")
            .replace("true && ", "")
    })
}

#[test]
fn what_is_proved_holds_when_it_is_run() {
    let (mut runner, mut proved) = (TestRunner::deterministic(), 0);
    let programs = (body(), condition(), pick(&["", "{-@ lazy f @-}"]));
    for _ in 0..120 {
        let (body, condition, mark) = programs.new_tree(&mut runner).unwrap().current();
        let source = format!(
            "{mark}\n{{-@ f :: n:Nat -> {{d:Dist Int | {condition}}} @-}}\nf 0 = dunit 0\nf n = {body}\n"
        );
        if claim(&prove(&source), "f").verdict != Judgement::Proved {
            continue;
        }
        proved += 1;
        let holds = format!(
            "[{} | n <- [0 .. 4], let d = f n]",
            condition.replace(" = ", " == ")
        );
        let output = tossup(&["run", "-", "--expr", &holds, "--timeout", "2"], &source);
        let (result, message) = (
            String::from_utf8_lossy(&output.stdout),
            String::from_utf8_lossy(&output.stderr),
        );
        let is_beyond_the_evaluator = message.contains("cannot be measured exactly")
            || message.contains("there is no result");
        assert!(
            result == "[True,True,True,True,True]\n"
                || (is_beyond_the_evaluator && !mark.is_empty()),
            "{source}{result}{message}"
        );
    }
    assert!((15..100).contains(&proved), "{proved} are proved");
}

/// Changes one number or one comparison at a time, in programs that are proved.
#[test]
fn no_changed_program_is_both_proved_and_refuted() {
    let swaps = [
        (" 1", " 2"),
        (" 0", " 1"),
        ("<=", "<"),
        (" < ", " <= "),
        (">=", ">"),
        (" + ", " - "),
        (" - ", " + "),
        ("0.5", "0.75"),
        ("&&", "||"),
    ];
    let (mut runner, mut refuted) = (TestRunner::deterministic(), 0);
    let rounds = std::env::var("TOSSUP_MUTATIONS").map_or(1, |rounds| rounds.parse().unwrap());
    for (name, source) in corpus::programs("true")
        .iter()
        .cycle()
        .take(rounds * corpus::programs("true").len())
    {
        let code = source.split_once('\n').unwrap().1;
        let places: Vec<_> = swaps
            .iter()
            .flat_map(|(before, after)| {
                code.match_indices(before)
                    .map(move |(at, _)| (at, before, after))
            })
            .collect();
        let Some(&(at, before, after)) = places.get(
            (0..places.len().max(1))
                .new_tree(&mut runner)
                .unwrap()
                .current(),
        ) else {
            continue;
        };
        let changed = format!("{}{after}{}", &code[..at], &code[at + before.len()..]);
        let Ok(searched) = try_check(&changed, &[]) else {
            continue;
        };
        if searched
            .iter()
            .any(|claim| claim.verdict == Judgement::Refuted)
            && !changed.contains("assume")
        {
            refuted += 1;
            for (alone, searched) in prove(&changed).iter().zip(&searched) {
                assert_ne!(
                    (alone.verdict, searched.verdict),
                    (Judgement::Proved, Judgement::Refuted),
                    "{name}\n{changed}"
                );
            }
        }
    }
    assert!(refuted >= 20, "only {refuted} are refuted");
}
