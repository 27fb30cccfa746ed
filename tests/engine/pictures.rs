//! What the views that draw trees are given.

use tossup::api::{
    Bench, Drawing, Operation, OutcomeKind, Outcomes, Report, Shapes, Strength, Task,
};
use tossup::number::Frac;

use super::{Ask, ask, frac};

fn outcomes(request: Ask, open: &[&[u32]], toss: Option<u64>) -> Outcomes {
    let Report::Outcomes(found) = request.task(Task::Outcomes {
        open: open.iter().map(|path| path.to_vec()).collect(),
        toss,
    }) else {
        panic!("no tree")
    };
    found
}

fn shapes(request: Ask) -> Shapes {
    let Report::Shapes(found) = request.task(Task::Shapes { seed: 1 }) else {
        panic!("no shapes")
    };
    *found
}

fn bench(source: &str, steps: &[Operation]) -> Bench {
    match ask(source).task(Task::Workbench {
        steps: steps.to_vec(),
        seed: 1,
    }) {
        Report::Workbench(bench) => bench,
        other => panic!("{other:?}"),
    }
}

fn insert(key: i64, rank: i64) -> Operation {
    Operation::Insert {
        key,
        rank: Some(rank.into()),
    }
}

/// `(left key:rank right)`
fn written(tree: &Drawing, at: Option<usize>) -> String {
    let Some(node) = at.and_then(|at| tree.nodes.get(at)) else {
        return ".".into();
    };
    let rank = node
        .rank
        .as_ref()
        .map_or(String::new(), |rank| format!(":{rank}"));
    format!(
        "({} {}{rank} {})",
        written(tree, node.children[0]),
        node.key,
        written(tree, node.children[1])
    )
}

#[test]
fn the_outcome_tree_shows_calls_costs_and_loops() {
    let tree = outcomes(ask("coupon").set("n", 2), &[&[1]], None);
    let line = |node: &tossup::api::Outcome| match &node.kind {
        OutcomeKind::Choice {
            expected, repeats, ..
        } => format!(
            "{:?} {} p {} tick {} E {:?} {repeats:?}",
            node.path,
            node.label,
            node.prob,
            node.ticks,
            expected.as_ref().unwrap()
        ),
        _ => format!(
            "{:?} {} p {} cost {}",
            node.path, node.label, node.total_prob, node.total_cost
        ),
    };
    let expected = [
        "[] collect 2 1 p 1 tick 1 E 2 None",
        "[0] () p 1/2 cost 2",
        "[1] collect 2 1 p 1/2 tick 1 E 2 Some(0)",
        "[1, 0] () p 1/4 cost 3",
        "[1, 1] collect 2 1 p 1/2 tick 1 E 2 Some(1)",
    ];
    assert_eq!(tree.nodes.iter().map(line).collect::<Vec<_>>(), expected);
}

#[test]
fn the_arms_of_every_open_node_add_up_to_one() {
    for source in [
        "quicksort",
        "zip-tree",
        "screening",
        "main = uniform [1 .. 100]",
        "main = geo >>= observe . even",
    ] {
        let tree = outcomes(ask(source).approx(3), &[], Some(5));
        for parent in tree
            .nodes
            .iter()
            .filter(|node| matches!(node.kind, OutcomeKind::Choice { .. }))
        {
            let arms: Vec<&Frac> = tree
                .nodes
                .iter()
                .filter(|node| {
                    node.path
                        .split_last()
                        .is_some_and(|(_, above)| above == parent.path)
                })
                .map(|node| &node.prob)
                .collect();
            assert!(
                arms.is_empty() || arms.into_iter().sum::<Frac>().is_one(),
                "{source}"
            );
        }
        let end = tree
            .nodes
            .iter()
            .find(|node| Some(&node.path) == tree.toss.as_ref())
            .unwrap();
        assert!(
            matches!(end.kind, OutcomeKind::Leaf | OutcomeKind::Lost),
            "{source}"
        );
    }
}

#[test]
fn the_cost_from_a_node_includes_what_waits_for_it() {
    let tree = outcomes(
        ask(
            "main = do { a <- coin 0.5; b <- coin 0.5; pay (if a then 10 else 0); pay (if b then 2 else 0) }",
        ),
        &[],
        None,
    );
    let expected = |node: &tossup::api::Outcome| {
        if let OutcomeKind::Choice { expected, .. } = &node.kind {
            expected.clone()
        } else {
            None
        }
    };
    assert_eq!(
        tree.nodes.iter().filter_map(expected).collect::<Vec<_>>(),
        ["6", "11", "1"].map(frac)
    );
}

#[test]
fn any_recursive_type_is_drawn_and_its_fields_are_recognised() {
    let positional = "data Z = O | Z Z Int Int Z\nmain = fMap (\\r -> (0, Z (Z O r 1 O) 5 2 (Z O 4 3 O))) (uniform [1, 2])";
    assert_eq!(
        written(&shapes(ask(positional)).trees[0].tree, Some(0)),
        "((. 1:1 .) 2:5 (. 3:4 .))"
    );
    let heaps = shapes(ask("meld").set("n", 1)).trees;
    let mut drawn: Vec<_> = heaps
        .iter()
        .map(|heap| (written(&heap.tree, Some(0)), heap.tree.searchable))
        .collect();
    drawn.sort();
    assert_eq!(
        drawn,
        [
            ("((. 2 .) 1 .)".into(), false),
            ("(. 1 (. 2 .))".into(), false)
        ]
    );
    let rose = &shapes(ask(
        "data R = R Char [R]\nmain = R 'a' [R 'b' [], R 'c' [], R 'd' []]",
    ))
    .trees[0]
        .tree;
    assert_eq!(rose.nodes[0].children, [Some(1), Some(2), Some(3)]);
    let sums = &shapes(ask(
        "data E = N Int | Add E E | Neg E\nmain = dunit (Add (N 1) (Neg (N 2)))",
    ))
    .trees[0]
        .tree;
    assert_eq!(
        sums.nodes.iter().map(|node| &*node.key).collect::<Vec<_>>(),
        ["Add", "1", "Neg", "2"]
    );
    assert!(matches!(
        ask("coupon").task(Task::Shapes { seed: 1 }),
        Report::Inapplicable(_)
    ));
}

#[test]
fn search_trees_and_treaps_have_the_same_shapes() {
    for case in ["search-tree", "treap"] {
        let probabilities: Vec<String> = shapes(ask(case).set("n", 3))
            .shapes
            .iter()
            .map(|shape| shape.prob.to_string())
            .collect();
        assert_eq!(probabilities, ["1/3", "1/6", "1/6", "1/6", "1/6"]);
    }
}

#[test]
fn rank_histograms_are_not_renormalised() {
    let found = shapes(ask("zip-tree").set("n", 2).approx(2));
    let probabilities = |rows: &[tossup::api::VariableRow]| {
        rows.iter()
            .map(|row| row.prob.to_string())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        (
            probabilities(&found.root_ranks),
            probabilities(&found.node_ranks)
        ),
        (
            vec!["1/4".to_string(), "5/16".into()],
            vec!["3/8".to_string(), "3/16".into()]
        )
    );
}

#[test]
fn too_many_trees_are_sampled_the_same_way_each_time() {
    let found = shapes(ask("zip-tree").set("n", 300).approx(4));
    assert_eq!(
        (
            found.figures.status,
            found.figures.mass.is_one(),
            found.trees[0].tree.nodes.len()
        ),
        (Strength::Estimated, true, 300)
    );
    assert_eq!(found, shapes(ask("zip-tree").set("n", 300).approx(4)));
}

#[test]
fn the_workbench_uses_the_programs_own_functions() {
    let steps = [insert(2, 0), insert(1, 1), insert(4, 1), insert(3, 2)];
    for case in ["zip-tree", "zip-depth"] {
        let built = bench(case, &steps);
        assert_eq!(written(&built.before, Some(0)), "(. 1:1 ((. 2:0 .) 4:1 .))");
        assert_eq!(
            written(&built.after, Some(0)),
            "((. 1:1 (. 2:0 .)) 3:2 (. 4:1 .))"
        );
        assert_eq!(
            bench(
                case,
                &[&steps[..], &[Operation::Delete { key: 3 }]].concat()
            )
            .after,
            built.before
        );
        assert_eq!(
            bench(case, &steps.iter().rev().cloned().collect::<Vec<_>>()).after,
            built.after
        );
    }
    assert_eq!(
        written(
            &bench("treap", &[insert(1, 3), insert(2, 9)]).after,
            Some(0)
        ),
        "((. 1:3 .) 2:9 .)"
    );
    let heap = bench(
        "meld",
        &[
            insert(5, 0),
            Operation::Meld { keys: vec![3, 9] },
            Operation::DeleteMin,
        ],
    );
    assert_eq!(
        (
            heap.before.nodes.len(),
            &*heap.before.nodes[0].key,
            &*heap.after.nodes[0].key
        ),
        (3, "3", "5")
    );
}
