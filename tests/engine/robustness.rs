//! No text panics the front end, and the limits hold.

use proptest::prelude::*;
use tossup::api::{Detail, Reason, Report, Strength, Task};
use tossup::share::{Link, cases};

use super::{ask, frac, seeded};

const PIECES: &str = "main f x y = -> <- \\ | :: => @ _ ( ) [ ] { } , ; ` .. - + * / : . $ 0 1 0.5 'a' \"s\" let in where do case of if then else \
    data type import infixl T Just Dist Int Nat a dunit bind tick geo uniform {-@ @-} {- -} -- @slider @value measure λ → 𝔹 \t \n \n \n\u{a0}";

fn soup() -> impl Strategy<Value = String> {
    prop::collection::vec(
        prop::sample::select(PIECES.split(' ').collect::<Vec<_>>()),
        0..30,
    )
    .prop_map(|pieces| pieces.join(" "))
}

/// A case study with a few words removed, repeated or replaced.
fn mutant() -> impl Strategy<Value = String> {
    let edits = prop::collection::vec(
        (
            any::<prop::sample::Index>(),
            any::<prop::sample::Index>(),
            0..3,
        ),
        1..3,
    );
    (0..cases().len(), edits).prop_map(|(case, edits)| {
        let code: String = cases()[case]
            .source
            .lines()
            .filter(|line| !line.starts_with("--"))
            .map(|line| format!("{line}\n"))
            .collect();
        let mut words: Vec<&str> = code.split_inclusive([' ', '\n']).collect();
        for (at, from, kind) in edits {
            let (at, from) = (at.index(words.len()), from.index(words.len()));
            match kind {
                0 => _ = words.remove(at),
                1 => words.insert(at, words[from]),
                _ => words[at] = words[from],
            }
        }
        words.concat()
    })
}

fn is_answered_or_located(source: &str) -> bool {
    match ask(source)
        .approx(2)
        .seconds(0.05)
        .task(Task::Run(Detail::Tables))
    {
        Report::Problems(problems) => {
            !problems.is_empty()
                && problems.iter().all(|problem| {
                    problem.option.is_none()
                        && problem.extent.to as usize <= source.encode_utf16().count()
                })
        }
        _ => true,
    }
}

proptest! {
    #![proptest_config(seeded(700))]

    #[test]
    fn no_text_panics(source in prop_oneof![any::<String>(), soup(), soup().prop_map(|rest| format!("main = {rest}")), mutant(), mutant()]) {
        prop_assert!(is_answered_or_located(&source));
    }
}

fn refusal(source: &str) -> String {
    ask(source).problems().remove(0).message
}

#[test]
fn limits_on_the_text_are_named() {
    assert!(
        refusal(&format!("main = 1\n{}", "-- padding\n".repeat(30_000)))
            .contains("the limit is 256 KB")
    );
    let nests = [
        ("(", ")"),
        ("[", "]"),
        ("\\x -> ", ""),
        ("let y = 1 in ", ""),
        ("if True then 1 else ", ""),
        ("do ", ""),
        ("let y = ", " in y"),
        ("case 1 of _ -> ", ""),
    ];
    for (open, close) in nests {
        let nested = |depth: usize| {
            format!(
                "f = {}dunit 1{}\nmain = 7",
                open.repeat(depth),
                close.repeat(depth)
            )
            .replace("then 1", "then dunit 1")
        };
        assert_eq!(ask(&nested(195)).result(), "7", "{open}");
        assert!(
            refusal(&nested(5000)).contains("nested more than 200 deep"),
            "{open}"
        );
    }
    assert!(refusal(&format!("f {}x{} = 1", "(".repeat(5000), ")".repeat(5000))).contains("200"));
    assert!(refusal(&format!("f :: {}Int{}", "[".repeat(5000), "]".repeat(5000))).contains("200"));
    assert_eq!(
        ask(&format!("main = 0{}", " + 1".repeat(330))).result(),
        "330"
    );
    assert!(refusal(&format!("main = 0{}", "+1".repeat(100_000))).contains("the limit"));
    assert!(refusal(&format!("main = do\n{}", " pay 1\n".repeat(30_000))).contains("the limit"));
    assert_eq!(
        ask(&format!("main = length [0{}]", ",1".repeat(100_000))).result(),
        "100001"
    );
}

#[test]
fn types_that_explode_are_refused() {
    let doubling: String = (1..40)
        .map(|k| format!("f{k} x = f{0} (f{0} x)\n", k - 1))
        .collect();
    assert!(refusal(&format!("f0 x = (x, x)\n{doubling}main = 1")).contains("too large"));
    let aliases: String = (1..60)
        .map(|k| format!("type T{k} a = T{0} (a, a)\n", k - 1))
        .collect();
    assert!(
        refusal(&format!(
            "type T0 a = a\n{aliases}main :: T59 Int\nmain = undefined"
        ))
        .contains("too large")
    );
    assert!(refusal("type T = [T]\nmain :: T\nmain = []").contains("too large"));
}

#[test]
fn numbers_stop_at_ten_million_bits() {
    assert_eq!(ask("main = 2 ^ 9999999 `mod` 7").result(), "1");
    for source in [
        "main = 2 ^ 10000000",
        "main = iterate (\\x -> x * x) 2 !! 40",
        "main = 0.5 ^ 10 ^ 30",
        "main = geoFin (10 ^ 8)",
    ] {
        assert!(refusal(source).contains("10 million bits"), "{source}");
    }
}

#[test]
fn recursion_lives_on_the_heap() {
    assert_eq!(
        ask("f n = if n == 0 then 0 else 1 + f (n - 1)\nmain = f 500000").result(),
        "500000"
    );
    assert_eq!(ask("main = (foldr (+) 0 xs, xs == map id xs, xs < xs ++ [0], length (show xs)) where xs = [1 .. 500000]").result(), "(125000250000,True,True,3388896)");
    assert_eq!(
        ask("main = sum (take 300000 [1 ..])").result(),
        "45000150000"
    );
    let chain = "f n = if n == 0 then dunit () else tick 1 (fMap id (f (n - 1)))\nmain = f 500000";
    for task in [
        Task::Run(Detail::Tables),
        Task::Run(Detail::Paths),
        Task::Sample {
            runs: 1,
            seed: 1,
            detail: Detail::Summary,
        },
    ] {
        assert_eq!(ask(chain).answer(task).figures.expect_cost, frac("500000"));
    }
}

#[test]
fn shared_values_are_not_walked_as_trees() {
    let source = "data T = L | N T T\nbig = iterate (\\t -> N t t) L !! 200\ngo 0 = L\ngo k = let t = go (k - 1) in N t t";
    assert_eq!(
        ask(source).expr("(big == go 200, big < go 201)").result(),
        "(True,True)"
    );
    assert_eq!(
        ask("main = iterate (\\d -> bernoulli 0.5 d (tick 1 d)) (dunit ()) !! 200")
            .summary()
            .figures
            .expect_cost,
        frac("100")
    );
}

#[test]
fn endless_programs_stop_with_what_is_known() {
    let figures = ask("spin x = spin (x + 1)\nmain = bernoulli 0.25 (dunit 1) (coin 0.5 >>= \\_ -> dunit (if spin 0 then 1 else 2))").seconds(0.5).summary().figures;
    assert_eq!(
        (
            figures.status,
            figures.mass,
            figures.partial.unwrap().reason
        ),
        (Strength::Partial, frac("1/4"), Reason::Time)
    );
    let figures = ask("deep x = 1 + deep x\nf = pay (deep 0)\nmain = bernoulli 0.25 f (pay 1)")
        .summary()
        .figures;
    assert_eq!(
        (figures.mass, figures.partial.unwrap().reason),
        (frac("3/4"), Reason::Depth)
    );
    let problem = ask("spin x = spin (x + 1)\nmain = spin 0 + 1")
        .seconds(0.2)
        .problems()
        .remove(0);
    assert_eq!(
        (problem.line, &*problem.message),
        (1, "there is no result: the time limit came first")
    );
    assert!(refusal("d = fMap (+ sumProb d) (dunit 1)\nmain = expectVal id e where e = bernoulli (sumProb e) d d").contains("nested more than"));
    assert!(refusal("main = bernoulli 0.5 (pay 1) (normalize main)").contains("nested more than"));
}

#[test]
fn what_the_fuzzer_found_stays_fixed() {
    for file in std::fs::read_dir("tests/engine/found")
        .unwrap()
        .map(|file| file.unwrap().path())
    {
        let text = String::from_utf8_lossy(&std::fs::read(&file).unwrap()).into_owned();
        match file.extension().unwrap().to_str() {
            Some("link") => assert!(
                Link::decode(&text)
                    .iter()
                    .all(|link| Link::decode(&link.encode()).unwrap().settings == link.settings),
                "{file:?}"
            ),
            _ => assert!(is_answered_or_located(&text), "{file:?}"),
        }
    }
}
