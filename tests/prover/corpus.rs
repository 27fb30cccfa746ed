//! The programs in `true/` and `false/`, the prelude, and the case studies.

use std::fs;

use super::*;

pub fn programs(folder: &str) -> Vec<(String, String)> {
    let entries = fs::read_dir(format!(
        "{}/tests/prover/{folder}",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap();
    let mut programs: Vec<_> = entries
        .map(|entry| entry.unwrap().path())
        .map(|path| {
            (
                path.file_name().unwrap().display().to_string(),
                fs::read_to_string(path).unwrap(),
            )
        })
        .collect();
    programs.sort();
    programs
}

#[test]
fn true_programs_are_proved() {
    let programs = programs("true");
    assert!(programs.len() >= 40);
    let failures = programs.iter().flat_map(|(name, source)| {
        let claims = check(source);
        assert!(
            claims
                .iter()
                .any(|claim| claim.verdict == Judgement::Proved),
            "{name}"
        );
        not_proved(&claims)
            .into_iter()
            .map(move |failure| format!("{name}: {failure}"))
    });
    assert_eq!(failures.collect::<Vec<_>>(), [""; 0]);
}

/// The first line names the false claim, and the verdict that it gets with the search.
#[test]
fn false_programs_are_not() {
    let programs = programs("false");
    assert!(programs.len() >= 60);
    let failures = programs.iter().filter_map(|(file, source)| {
        let (name, wanted) = source
            .lines()
            .next()
            .unwrap()
            .strip_prefix("-- false: ")
            .unwrap()
            .split_once(' ')
            .unwrap();
        let [alone, searched] =
            [prove(source), check(source)].map(|claims| claim(&claims, name).verdict.word());
        (alone == "proved" || searched != wanted)
            .then(|| format!("{file}: {alone}, and with the search {searched}"))
    });
    assert_eq!(failures.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn the_tutorials_programs_are_proved() {
    let blocks: Vec<&str> = include_str!("../../docs/proving.md")
        .split("```haskell\n")
        .skip(1)
        .filter_map(|block| block.split("```").next())
        .collect();
    assert_eq!(blocks.len(), 7);
    assert_eq!(not_proved(&check(&blocks.join("\n"))), [""; 0]);
}

#[test]
fn the_prelude_is_proved_from_seven_axioms() {
    let claims = serde_json::from_slice::<Proofs>(
        &tossup(&["check", "prelude", "--json", "--timeout", "900"], "").stdout,
    )
    .unwrap()
    .claims;
    assert_eq!(not_proved(&claims), [""; 0]);
    let assumed: Vec<&str> = claims
        .iter()
        .filter(|claim| claim.verdict == Judgement::Assumed)
        .map(|claim| &*claim.name)
        .collect();
    assert_eq!(
        assumed,
        [
            "log2_base",
            "log2_product",
            "log2_monotone",
            "geo_expectCost",
            "geo_expectVal",
            "geo_proper",
            "geo_prob"
        ]
    );
    for proved in claims.iter().filter(|claim| !claim.assumes.is_empty()) {
        assert!(
            ["log2_1", "log2_ge_0", "log2_inequality"].contains(&&*proved.name),
            "{}",
            proved.name
        );
        assert!(
            proved
                .assumes
                .iter()
                .all(|axiom| axiom.starts_with("log2_"))
        );
    }
    assert_eq!(
        claim(&claims, "thm_associativity").verdict,
        Judgement::Proved
    );
}

#[test]
fn the_papers_studies_are_proved_without_assumptions() {
    for (name, wanted) in [
        ("meld", &["meld", "insert", "main"][..]),
        ("coupon", &["collect", "main"]),
        ("quicksort", &["rquick", "rquick_cost", "main"]),
        (
            "zip-tree",
            &[
                "insert",
                "delete",
                "zip",
                "history_independent",
                "rank_bound",
                "main",
            ],
        ),
        ("geo", &["coins", "main"]),
    ] {
        let claims = check(case(name));
        assert!(
            claims
                .iter()
                .all(|claim| claim.verdict == Judgement::Proved && claim.assumes.is_empty()),
            "{name}: {:?}",
            not_proved(&claims)
        );
        assert!(
            wanted
                .iter()
                .all(|name| !claim(&claims, name).obligations.is_empty())
        );
        let axioms = claim(&claims, "main").axioms.join(" ");
        assert_eq!(
            axioms.contains("log2_product"),
            ["meld", "zip-tree"].contains(&name)
        );
        assert_eq!(
            axioms.contains("the approximation axiom"),
            name == "zip-tree"
        );
    }
    assert!(!case("meld").contains("|>"));
}

#[test]
fn the_gallery_has_one_false_claim_and_these_open_ones() {
    let rest = tossup::share::cases()
        .iter()
        .filter(|case| !["meld", "coupon", "quicksort", "zip-tree", "geo"].contains(&&*case.name));
    let found: Vec<String> = rest
        .flat_map(|case| {
            not_proved(&check(case.source))
                .into_iter()
                .map(|failure| format!("{}: {failure}", case.name))
        })
        .collect();
    let open = [
        "zip-rank",
        "zip-depth",
        "exploding-die",
        "quickselect",
        "shuffle",
        "search-tree",
        "treap",
        "skip-list",
    ];
    let wanted = open
        .iter()
        .map(|name| format!("{name}: main is unknown"))
        .chain(["bad: bad is refuted".into(), "bad: main is refuted".into()]);
    assert_eq!(found, wanted.collect::<Vec<_>>());
}

#[test]
fn what_the_evaluator_cannot_decide_refutes_nothing() {
    for source in [
        "{-@ it :: {b:Bool | not b} @-}\nit = elem geo [geoFin 2]",
        "{-@ it :: {log2 (log2 3 - log2 3 + 1 / 2 ^ 200) < 0} @-}\nit = ()",
        "{-@ it :: {4 ** 0.5 = 2} @-}\nit = ()",
    ] {
        assert_eq!(
            claim(&check(source), "it").verdict,
            Judgement::Unknown,
            "{source}"
        );
    }
}
