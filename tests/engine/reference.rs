//! The paper's case studies against `values.json`, which closed forms and brute force gave.

use serde_json::Value;
use tossup::api::{Origin, Quantity, Report, Shapes, Strength, Task, Verdict};
use tossup::number::Frac;

use super::{Ask, ask, frac};

fn entries(table: &Value) -> Vec<(String, Value)> {
    let entries: Vec<_> = table.as_object().unwrap().clone().into_iter().collect();
    assert!(!entries.is_empty());
    entries
}

fn table(start: &str) -> Vec<(String, Value)> {
    let all: Value = serde_json::from_str(include_str!("values.json")).unwrap();
    entries(
        &entries(&all)
            .into_iter()
            .find(|(name, _)| name.starts_with(start))
            .unwrap()
            .1,
    )
}

fn number(value: &Value) -> Frac {
    frac(value.to_string().trim_matches('"'))
}

fn numbers(list: &Value) -> Vec<Frac> {
    list.as_array().unwrap().iter().map(number).collect()
}

fn shapes(request: Ask) -> Shapes {
    let Report::Shapes(shapes) = request.task(Task::Shapes { seed: 1 }) else {
        panic!("no shapes")
    };
    assert_eq!(shapes.figures.status, Strength::Exact);
    *shapes
}

#[test]
fn expected_costs() {
    for case in ["coupon", "quicksort", "meld"] {
        for (n, expected) in table(&format!("{case}: expected cost")) {
            let answer = ask(case).set("n", &n).summary();
            let figures = answer.figures;
            assert_eq!(
                (figures.status, figures.mass, figures.expect_cost),
                (Strength::Exact, Frac::ONE, number(&expected)),
                "{case} {n}"
            );
            assert_eq!(answer.claim.unwrap().verdict, Verdict::Holds, "{case} {n}");
        }
    }
}

#[test]
fn quicksorts_cost_tables() {
    for (n, expected) in table("quicksort: probability") {
        let mut expected: Vec<_> = entries(&expected)
            .into_iter()
            .map(|(cost, prob)| (frac(&cost), number(&prob)))
            .collect();
        expected.sort();
        let found: Vec<_> = ask("quicksort")
            .set("n", n)
            .run()
            .costs
            .unwrap()
            .into_iter()
            .map(|row| (row.cost, row.prob))
            .collect();
        assert_eq!(found, expected);
    }
}

#[test]
fn root_ranks_under_geo_fin() {
    for (n, rows) in table("zip: mass and expected root rank") {
        for (i, expected) in entries(&rows) {
            let programs = [
                ask("zip-tree"),
                ask("zip-rank"),
                ask("zip-rank").expr(&format!("maxBinom n {i}")),
            ];
            for figures in programs.map(|program| {
                program
                    .set("n", &n)
                    .approx(i.parse().unwrap())
                    .summary()
                    .figures
            }) {
                assert_eq!(figures.status, Strength::Exact);
                assert_eq!(
                    vec![figures.mass, figures.expect_val.unwrap()],
                    numbers(&expected),
                    "n = {n}, i = {i}"
                );
            }
        }
    }
}

#[test]
fn root_ranks_in_the_limit() {
    for (n, expected) in table("zip: expected root rank under geo,") {
        let stated = ask("zip-rank").set("n", &n).upto(3);
        assert_eq!(
            stated.limit().map(|limit| (limit.origin, &limit.value)),
            Some((Origin::Stated, &number(&expected)))
        );
        assert!(
            stated
                .conditions
                .iter()
                .all(|condition| condition.verdict == Verdict::Holds
                    && condition.checked_upto == Some(3))
        );
        let fitted = ask("zip-rank").set("n", &n).expr("maxGeo geo n").upto(3);
        assert_eq!(
            fitted.limit().map(|limit| (limit.origin, &limit.value)),
            Some((Origin::Extrapolated, &number(&expected))),
            "n = {n}"
        );
    }
    assert_eq!(
        ask("zip-tree").set("n", 3).upto(2).limit().unwrap().value,
        frac("15/7")
    );
}

#[test]
fn depths_under_geo_fin() {
    for (n, expected) in table("zip: expected depth of each key under geoFin 4") {
        let drawn = shapes(ask("zip-tree").set("n", &n).approx(4)).depths;
        assert_eq!(
            drawn
                .into_iter()
                .map(|(_, depth)| depth)
                .collect::<Vec<_>>(),
            numbers(&expected)
        );
        for (place, depth) in (1..).zip(numbers(&expected)) {
            let measure = |variable: &str| {
                ask("zip-depth")
                    .set("n", &n)
                    .set("place", place)
                    .value(variable)
                    .approx(4)
                    .summary()
                    .figures
                    .expect_val
                    .unwrap()
            };
            assert_eq!(
                (measure("depth"), measure("low") + measure("high")),
                (depth.clone(), depth)
            );
        }
    }
}

#[test]
fn depths_in_the_limit() {
    for (n, expected) in table("zip: expected depth of each key under geo,") {
        for (place, depth) in (1..).zip(numbers(&expected)) {
            let request = || ask("zip-depth").set("n", &n).set("place", place);
            assert_eq!(request().expr("closedForm").result(), depth.to_string());
            if n.parse::<u32>().unwrap() <= 2 {
                let found = request().upto(2);
                let limit = found
                    .limits
                    .iter()
                    .find(|limit| limit.quantity == Quantity::ExpectVal)
                    .unwrap();
                assert_eq!((&limit.value, limit.origin), (&depth, Origin::Stated));
                assert!(limit.detail.contains("extrapolation gives the same"));
            }
        }
    }
}

#[test]
fn the_gallery_approaches_the_shape_probabilities_from_below() {
    for (n, expected) in table("zip: probability of each shape") {
        let mut before = vec![Frac::ZERO; entries(&expected).len()];
        for i in [4, 6, 9] {
            let found = shapes(ask("zip-tree").set("n", &n).approx(i));
            for ((name, limit), before) in entries(&expected).into_iter().zip(&mut before) {
                let shape = found
                    .shapes
                    .iter()
                    .find(|shape| depths_in_key_order(&shape.tree) == name)
                    .unwrap();
                let gap = number(&limit) - &shape.prob;
                assert!(
                    shape.prob > *before
                        && gap.is_positive()
                        && gap <= found.figures.missing.cut_off,
                    "{name} at i = {i}"
                );
                *before = shape.prob.clone();
            }
        }
    }
}

fn depths_in_key_order(tree: &tossup::api::Drawing) -> String {
    let mut depths = vec![0; tree.nodes.len()];
    for (at, node) in tree.nodes.iter().enumerate() {
        node.children
            .iter()
            .flatten()
            .for_each(|child| depths[*child] = depths[at] + 1);
    }
    let mut keyed: Vec<_> = tree
        .nodes
        .iter()
        .map(|node| &node.key)
        .zip(depths)
        .collect();
    keyed.sort();
    keyed
        .iter()
        .map(|(_, depth)| depth.to_string())
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn max_geo_and_max_binom_have_the_same_outcomes_in_another_order() {
    let paths = |expr: &str| {
        let answer = ask("zip-rank")
            .expr(expr)
            .answer(Task::Run(tossup::api::Detail::Paths));
        answer
            .paths
            .unwrap()
            .into_iter()
            .map(|path| (path.cost, path.value, path.prob))
            .collect::<Vec<_>>()
    };
    let (mut one_by_one, mut all_at_once) = (paths("maxGeo (geoFin 3) 3"), paths("maxBinom 3 3"));
    assert_eq!(one_by_one.len(), 27);
    assert_ne!(one_by_one, all_at_once);
    one_by_one.sort();
    all_at_once.sort();
    assert_eq!(one_by_one, all_at_once);
}

#[test]
fn heap_and_zip_tree_operations() {
    let heaps = "do { h <- foldM (flip insert) Empty [3, 1, 2]; rest <- deleteMin h; let { key (Heap k _ _) = k }; return (key h, key rest, size rest) }";
    assert_eq!(
        super::values(&ask("meld").expr(heaps).run()),
        ["(1,2,3): 1"]
    );
    let unchanged = "do { t <- insertList (geoFin 3) [1, 2, 4, 5]; r <- geoFin 3; return (delete 3 (insert r 3 t) == t) }";
    assert_eq!(
        super::values(&ask("zip-tree").expr(unchanged).run()),
        ["True: 16807/32768"]
    );
    // Two keys, both of rank 0: inserting the greater takes one call, and so does deleting it.
    for expr in ["void inserting", "void deleting"] {
        assert_eq!(
            super::costs(&ask("zip-depth").set("n", 2).expr(expr).approx(1).run()),
            ["1: 1/4"]
        );
    }
}
