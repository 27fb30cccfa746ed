//! Loops that are solved exactly, missing mass, and programs that get only a partial answer.

use tossup::api::{Detail, Missing, Reason, Strength, Task};
use tossup::number::Frac;

use super::{ask, costs, frac, values};

fn check(source: &str, mass: &str, cost: &str) -> Missing {
    let figures = ask(source).run().figures;
    assert_eq!(
        (figures.status, figures.mass, figures.expect_cost),
        (Strength::Exact, frac(mass), frac(cost)),
        "{source}"
    );
    figures.missing
}

#[test]
fn every_way_back_into_a_loop() {
    check("main = tick 1 (bernoulli 0.25 (dunit ()) main)", "1", "4");
    check(
        "a = tick 1 (bernoulli 0.5 (dunit ()) b)\nb = tick 2 a\nmain = a",
        "1",
        "4",
    );
    check(
        "main = bernoulli 0.5 (dunit True) (fMap not (tick 1 main))",
        "1",
        "1",
    );
    check(
        "main = bernoulli 0.5 (dunit 0) (main >>= \\x -> tick 3 (dunit (1 - x)))",
        "1",
        "3",
    );
    check(
        "main = bernoulli 0.5 (dunit ()) (combine const main (pay 2))",
        "1",
        "2",
    );
    check(
        "main = let go = do { pay 1; x <- uniform [1 .. 6]; unless (x == 6) go } in go",
        "1",
        "6",
    );
    check(
        "step = tick 1 . bernoulli 0.5 (dunit ()) . step\nmain = step 0",
        "1",
        "2",
    );
    check(
        "f k = go where\n  go = do { pay k; b <- coin p; if b then return () else go }\n  p = 1 / k\nmain = f 3",
        "1",
        "9",
    );
    check(
        "go xs = tick 1 (bernoulli 0.5 (dunit ()) (go (map snd (zip [0 ..] xs))))\nmain = go \"ab\"",
        "1",
        "2",
    );
}

#[test]
fn a_loop_with_several_values() {
    assert_eq!(
        values(&ask("main = bernoulli 0.5 (dunit True) (fMap not main)").run()),
        ["False: 1/3", "True: 2/3"]
    );
}

#[test]
fn a_walk_on_a_cube_reaches_the_far_corner_in_ten_steps() {
    let cube = "go c | and c = dunit () | otherwise = tick 1 (uniformBind 0 2 (\\k -> go [x /= (j == k) | (j, x) <- zip [0, 1, 2] c]))";
    check(
        &format!("{cube}\nmain = go [False, False, False]"),
        "1",
        "10",
    );
}

#[test]
fn runs_that_never_end_pay_nothing() {
    assert_eq!(
        check("bad = bernoulli 0.5 bad bad\nmain = bad", "0", "0").never_ending,
        Frac::ONE
    );
    assert_eq!(
        check("main = main :: Dist ()", "0", "0").never_ending,
        Frac::ONE
    );
    // It ends at turn k with probability 3^-k, having paid k.
    let leaky = "main = tick 1 (uniform [dunit (), forever (pay 1), main] >>= id)";
    assert_eq!(check(leaky, "1/2", "3/4").never_ending, frac("1/2"));
}

#[test]
fn missing_mass_has_its_causes() {
    let source = "main = do\n  k <- geoFin 2\n  b <- coin 0.5\n  observe (b || k == 0)\n  when (k == 0 && b) (forever (pay 1))";
    let expected = Missing {
        cut_off: frac("1/4"),
        dropped: frac("1/8"),
        never_ending: frac("1/4"),
        ..Missing::default()
    };
    assert_eq!(check(source, "3/8", "0"), expected);
    assert_eq!(
        check(
            "main = append (pMap 0.5 (pay 1)) (pMap 0.25 (pay 2))",
            "3/4",
            "1"
        )
        .dropped,
        frac("1/4")
    );
    assert_eq!(
        check(
            "half = pMap 0.25 (pay 4)\nmain = append half half",
            "1/2",
            "2"
        )
        .unattributed,
        frac("1/2")
    );
    assert_eq!(
        check("main = append (pay 1) (pay 2)", "2", "3"),
        Missing::default()
    );
    assert_eq!(
        check("main = normalize (tick 2 (geoFin 3))", "1", "2"),
        Missing::default()
    );
}

#[test]
fn a_loops_cost_table_lists_its_start_and_gives_the_rest() {
    let answer = ask("coupon").set("n", 3).run();
    assert_eq!(answer.figures.status, Strength::Exact);
    // After k purchases, some kind is missing with probability 3 (2/3)^k - 3 (1/3)^k.
    let unfinished = |k: usize| frac("3") * (frac("2/3").pow(k) - frac("1/3").pow(k));
    let rows = answer.costs.unwrap();
    for (row, k) in rows.iter().zip(3..) {
        assert_eq!(
            (&row.cost, &row.prob),
            (&k.into(), &(unfinished(k - 1) - unfinished(k)))
        );
    }
    assert_eq!(answer.costs_rest, unfinished(rows.len() + 2));
    assert!(answer.costs_rest < frac("1/1000"));
}

#[test]
fn cost_tables_with_fractions_gaps_and_free_turns() {
    let far = ask("go = bernoulli 0.5 (dunit ()) (tick (1/3) go)\nmain = tick 1000000000 go").run();
    assert_eq!(costs(&far)[..2], ["1000000000: 1/2", "3000000001/3: 1/4"]);
    let free = ask("main = uniform [pay 1, pay 2, main] >>= id").run();
    assert_eq!(
        (costs(&free), free.costs_rest),
        (vec!["1: 1/2".to_string(), "2: 1/2".into()], Frac::ZERO)
    );
    let walk = ask("ruin").set("n", 4).set("stake", 2).run();
    assert_eq!(costs(&walk)[..3], ["2: 1/2", "4: 1/4", "6: 1/8"]);
}

#[test]
fn the_variance_of_a_loop() {
    assert_eq!(
        ask("main = tick 1 (bernoulli 0.25 (dunit ()) main)")
            .answer(Task::Run(Detail::Charts))
            .cost_variance,
        Some(frac("12"))
    );
}

#[test]
fn unbounded_programs_get_lower_bounds() {
    let programs = [
        (
            "main = bernoulli 0.5 (dunit 0) (tick 1 (fMap (+ 1) main))",
            "1",
            "1",
        ),
        (
            "go k = if k == 0 then dunit () else tick 1 (bernoulli 0.75 (go (k - 1)) (go (k + 1)))\nmain = go 1",
            "1",
            "2",
        ),
        (
            "main = tick 1 (bernoulli 0.75 (dunit ()) (main >> main))",
            "1",
            "2",
        ),
        (
            "main = bernoulli (1/3) (dunit ()) (main >> main)",
            "1/2",
            "0",
        ),
    ];
    for (source, mass, cost) in programs {
        let figures = ask(source).seconds(1.0).summary().figures;
        assert_eq!(figures.status, Strength::Partial, "{source}");
        assert!(
            figures.mass.is_positive()
                && figures.mass < frac(mass)
                && figures.expect_cost <= frac(cost),
            "{source}"
        );
        assert_eq!(&figures.mass + &figures.missing.unexplored, Frac::ONE);
    }
}

#[test]
fn an_unfinished_table_makes_the_answer_partial_but_not_its_figures() {
    let answer = ask("main = bernoulli 0.5 (dunit []) (tick 1 (fMap (() :) main))")
        .seconds(1.0)
        .run();
    assert_eq!(
        (answer.figures.status, answer.figures.strength()),
        (Strength::Partial, Strength::Exact)
    );
    assert_eq!(
        (&answer.figures.expect_cost, &values(&answer)[1]),
        (&Frac::ONE, &"[()]: 1/4".to_string())
    );
    assert!(answer.values_rest.is_positive());
}

#[test]
fn geo_without_an_approximation_is_partial_and_says_which_it_took() {
    let figures = ask("main = geo").run().figures;
    assert_eq!(
        (figures.status, figures.partial.unwrap().reason),
        (Strength::Partial, Reason::ChosenApprox)
    );
    assert_eq!(
        figures.missing.cut_off,
        Frac::half_power(figures.approx.unwrap())
    );
    assert!(
        !ask("main = normalize geo")
            .run()
            .figures
            .partial
            .unwrap()
            .lower_bounds
    );
}

#[test]
fn paths_come_in_the_papers_order() {
    let paths = |source: &str| ask(source).answer(Task::Run(Detail::Paths));
    let listed: Vec<_> =
        paths("main = combine (+) (bernoulli 0.25 (tick 1 (dunit 1)) (dunit 0)) (uniform [1, 0])")
            .paths
            .unwrap();
    let listed: Vec<_> = listed
        .iter()
        .map(|path| format!("{} {} {}", path.cost, path.value, path.prob))
        .collect();
    assert_eq!(listed, ["1 2 1/8", "1 1 1/8", "0 1 3/8", "0 0 3/8"]);
    assert_eq!(
        paths("coupon").figures.partial.unwrap().reason,
        Reason::EndlessPaths
    );
    assert_eq!(paths("bad").figures.mass, Frac::ZERO);
}

#[test]
fn the_page_does_not_wait_for_negligible_mass() {
    let flips = "main = bernoulli 0.5 (dunit 0) (tick 1 (fMap (+ 1) main))";
    let figures = ask(flips).answer(Task::Run(Detail::Charts)).figures;
    assert_eq!(figures.partial.unwrap().reason, Reason::Negligible);
    assert!(figures.missing.unexplored <= Frac::half_power(64));
    assert!(figures.expect_cost < Frac::ONE);
    assert_eq!(&figures.mass + &figures.missing.unexplored, Frac::ONE);
}

#[test]
fn an_accumulator_merges_as_well_as_a_fold() {
    let dice = "go 0 total = return total\ngo n total = tick 1 (uniform [1 .. 6]) >>= \\x -> go (n - 1) (total + x)\nmain = go 100 0";
    let answer = ask(dice).run();
    assert_eq!(
        (answer.figures.expect_val, answer.figures.expect_cost),
        (Some(frac("350")), frac("100"))
    );
    assert_eq!(answer.values.unwrap().len(), 501);
    let pairs = "again = do { x <- tick 1 (uniform [1 .. 200]); y <- uniform [1 .. 200]; if x == y then return x else again }\nmain = again";
    let figures = ask(pairs).summary().figures;
    assert_eq!(
        (figures.expect_val, figures.expect_cost),
        (Some(frac("201/2")), frac("200"))
    );
}

#[test]
fn symmetric_loops_are_solved_at_their_true_size() {
    let cost = |source: &str| ask(source).summary().figures.expect_cost;
    // The sum over k of C(9,0) + ... + C(9,k), divided by C(8,k).
    let cube = "go bits = unless (and bits) (tick 1 (uniform [0 .. 8]) >>= \\i -> go [b /= (j == i) | (j, b) <- zip [0 ..] bits])\nmain = go (replicate 9 False)";
    assert_eq!(cost(cube), frac("21248/35"));
    let bogosort = "go xs = if xs == sort xs then dunit (head xs) else tick 1 (uniform (permutations xs)) >>= go\nmain = go [5, 4 .. 1]";
    assert_eq!(cost(bogosort), frac("120"));
}

#[test]
fn states_that_differ_far_away_are_not_lumped() {
    for (toll, other) in [(40, 40), (3, 77), (3, 76), (17, 17)] {
        let source = format!(
            "next s = [(s + jump) `mod` 80 | jump <- [1, -1, 7, -7, 18, -18]]\nprice s = if s == {toll} || s == {other} then 5 else 1\n\
            go s = unless (s == 0) (tick (price s) (uniform (next s)) >>= go)\n\
            main = dunit (and [expectCost (go s) == price s + sum (map (expectCost . go) (next s)) / 6 | s <- [3, 77, 41]])"
        );
        assert_eq!(values(&ask(&source).run()), ["True: 1"]);
    }
}
