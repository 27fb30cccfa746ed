//! Each shipped proof, with one thing changed so that its claim is false.

use super::*;

/// In the case study, replaces the first `before` by `after`. The claim on `name` must then fail.
fn breaks(study: &str, changes: &[(&str, &str, &str)]) {
    for (name, before, after) in changes {
        assert!(case(study).contains(before), "{study} has no `{before}`");
        let claims = prove(&case(study).replacen(before, after, 1));
        assert_eq!(
            claim(&claims, name).verdict,
            Judgement::Unknown,
            "{study} with `{after}`"
        );
    }
}

#[test]
fn meld() {
    breaks(
        "meld",
        &[
            ("meld", "+ log2 (size b)}", "+ log2 (size b) / 2}"),
            ("meld", "tick 1", "tick 2"),
            ("meld", "bernoulli 0.5", "bernoulli 0.9"),
            ("meld", "meld a Empty = dunit a\n", ""),
            ("meld", "x <= y", "x >= y"),
            ("meld", "Heap top h r", "Heap top h Empty"),
            (
                "meld",
                "meld Empty b = dunit b",
                "meld Empty b = pMap 0.5 (dunit b)",
            ),
            ("meld", "(meld l other)", "(meld (Heap top l r) other)"),
            ("insert", "1 + log2 (size a)", "log2 (size a) / 2"),
        ],
    );
}

#[test]
fn coupon() {
    breaks(
        "coupon",
        &[
            ("collect", "kinds * harmonic i", "kinds * harmonic i - i"),
            ("collect", "tick 1", "tick 2"),
            ("collect", "(i / kinds)", "(i / (kinds + 1))"),
            ("collect", "collect kinds 0 = dunit ()\n", ""),
            ("collect", "(collect kinds (i - 1))", "(collect kinds i)"),
            ("main", "n * harmonic n", "n * harmonic n + 1"),
        ],
    );
}

#[test]
fn geo() {
    breaks(
        "geo",
        &[
            ("coins", "1 - 1 / pow 2 i", "1 - 1 / pow 3 i"),
            ("coins", "bernoulli 0.5", "bernoulli 0.6"),
            ("coins", "coins 0 = never\n", ""),
            ("main", "toReal d = 1", "toReal d = 2"),
        ],
    );
}

#[test]
fn quicksort() {
    breaks(
        "quicksort",
        &[
            (
                "rquick_cost",
                "harmonic (len l) - 4 * len l",
                "harmonic (len l) - 3 * len l",
            ),
            ("rquick_cost", "tick (len l - 1)", "tick (len l)"),
            (
                "rquick_cost",
                "uniformBind 0 (len l - 1)",
                "uniformBind 0 0",
            ),
            ("rquick", "rquick [] = dunit []\n", ""),
            ("rquick", "below ++ pivot : above", "above ++ pivot : below"),
            ("rquick", "below ++ pivot : above", "below ++ above"),
        ],
    );
    let all_three = case("quicksort").replace("- 4 *", "- 3 *");
    assert_eq!(
        claim(&prove(&all_three), "rquick_cost").verdict,
        Judgement::Unknown
    );
    assert_eq!(
        claim(&check(&all_three), "rquick_cost").verdict,
        Judgement::Refuted
    );
}

#[test]
fn zip_tree_operations() {
    breaks(
        "zip-tree",
        &[
            ("insert", "rk c >= rank", "rk c > rank"),
            ("insert", "rk c > rank ", "rk c >= rank "),
            ("insert", "k < key ", "k <= key "),
            ("delete", "zip k (_left t) (_right t)", "_left t"),
            ("zip", "rk low >= rk high", "rk low > rk high"),
            ("delete", "delete _ Empty = Empty\n", ""),
        ],
    );
}

#[test]
fn zip_tree_theorems() {
    breaks(
        "zip-tree",
        &[
            ("history_independent", "nodes s = nodes t", "set s = set t"),
            ("nodes", "rk l < _rank", "rk l <= _rank"),
            (
                "rank_bound",
                "(insertList geo l) <= log2 (len l) + 1",
                "(insertList geo l) <= log2 (len l)",
            ),
            (
                "rank_bound",
                "(insertList geo l)",
                "(insertList (normalize geo) l)",
            ),
            (
                "rank_bound",
                "(\\r -> insert r k)",
                "(\\r -> insert (r + 1) k)",
            ),
            ("main", "rk d <= log2 n + 1", "rk d <= log2 n"),
        ],
    );
    let alone = case("zip-tree")
        .replace("log2 (len l) + 1", "log2 (len l)")
        .replace("log2 m + 1", "log2 m");
    assert_eq!(
        claim(&prove(&alone), "rank_bound").verdict,
        Judgement::Unknown
    );
}

#[test]
fn gallery() {
    breaks(
        "ruin",
        &[
            ("main", "bernoulli 0.5", "bernoulli 0.4"),
            ("main", "start / n}", "start / (n + 1)}"),
        ],
    );
    breaks("hiring", &[("main", "(pay 1)", "(pay 2)")]);
    breaks("von-neumann", &[("main", "tick 1", "tick 2")]);
}

/// A prelude theorem, as a file of its own, with its proof and a changed statement.
fn false_theorem(name: &str, before: &str, after: &str) {
    let prelude = include_str!("../../static/prelude/theorems.hs");
    let start = prelude.find(&format!("{{-@ {name} ::")).unwrap();
    let theorem = prelude[start..].split("\n\n").next().unwrap();
    assert!(theorem.contains(before), "{name} has no `{before}`");
    assert_eq!(
        claim(&prove(theorem), name).verdict,
        Judgement::Proved,
        "{name}"
    );
    assert_eq!(
        claim(&prove(&theorem.replacen(before, after, 1)), name).verdict,
        Judgement::Unknown,
        "{name} with `{after}`"
    );
}

#[test]
fn theorems() {
    for (name, before, after) in [
        ("log2_ge_0", ">= 0", "> 0"),
        ("log2_inequality", "{2 + log2 x", "{3 + log2 x"),
        ("thm_pow_add", "pow b m * pow b n", "pow b m + pow b n"),
        ("thm_pow_inv", "pow (1 / b) e", "pow b e"),
        ("thm_sum_factor", "= c * finSum", "= finSum"),
        ("thm_sum_constant", "(hi - lo + 1)", "(hi - lo)"),
        ("thm_sum_rewrite", "v = f i", "v >= f i"),
        ("thm_sum_reverse", "v = g (n - i)", "v = g n"),
        ("thm_sum_linear", "g i + h i", "g i - h i"),
        ("thm_sum_shift", "v = g (i + k)", "v = g (lo + k)"),
        (
            "thm_sum_permute",
            "to (from x) = x && from (to x) = x",
            "true",
        ),
        ("thm_left_identity", "(dunit x) f", "(tick 1 (dunit x)) f"),
        (
            "thm_right_identity",
            "bind d dunit",
            "bind d (tick 1 . dunit)",
        ),
        (
            "thm_associativity",
            "bind (f x) g)}",
            "bind (f x) (pMap 0.5 . g))}",
        ),
        ("thm_fMap_identity", "= d}", "= append d d}"),
        (
            "thm_bind_bernoulli",
            "(bind a f) (bind b f)}",
            "(bind b f) (bind a f)}",
        ),
        ("thm_expect_linear", "k * expectVal f d", "expectVal f d"),
        ("thm_expect_monotone", "expectVal f d <=", "expectVal f d <"),
        (
            "thm_expect_bind",
            " + expectVal (expectCostBy f . next) d",
            "",
        ),
        (
            "thm_expect_combine",
            "sumProb b * expectCost a",
            "expectCost a",
        ),
        (
            "thm_expect_uniformBind",
            "next) / (hi - lo + 1)",
            "next) / (hi - lo + 2)",
        ),
        (
            "thm_expect_reorder",
            "outcomeBag a = outcomeBag b",
            "sumProb a = sumProb b",
        ),
    ] {
        false_theorem(name, before, after);
    }
}
