//! What `tossup check` prints, and what it does without a sound solver.

use std::fs;

use super::*;

const FLIPS: &str = "{-@ flips :: n:Nat -> {d:ProperDist () | expectCost d = n / 2} @-}
flips 0 = dunit ()
flips n = bernoulli 0.5 (pay 1) (dunit ()) >> flips (n - 1)
";

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into()
}

fn with_solver(solver: &str, source: &str) -> Output {
    run(
        Command::new(env!("CARGO_BIN_EXE_tossup"))
            .args(["check", "-"])
            .env("TOSSUP_Z3", solver),
        source,
    )
}

#[test]
fn the_status_tells_whether_all_is_proved() {
    let output = tossup(&["check", "-"], FLIPS);
    assert_eq!(
        (output.status.code(), &*text(&output.stdout)),
        (Some(0), "flips  proved\n")
    );
    let output = tossup(&["check", "-"], &FLIPS.replace("n / 2", "n / 3"));
    let wanted = "flips  refuted\n    `flips 1` breaks `expectCost d = n / 3`: the left side is 1/2 = 0.5, and the right side is 1/3 ≈ 0.333333\n";
    assert_eq!(
        (output.status.code(), &*text(&output.stdout)),
        (Some(1), wanted)
    );
    assert_eq!(
        text(&tossup(&["check", "-", "--csv"], FLIPS).stdout)
            .lines()
            .nth(1),
        Some("flips,proved,1,")
    );
}

#[test]
fn a_counterexample_can_be_run() {
    let source = case("meld").replace("+ log2 (size b)}", "+ log2 (size b) / 2 - 1 / 4}");
    let claims = check(&source);
    let found = claim(&claims, "meld").counterexample.as_ref().unwrap();
    assert_eq!(
        (&*found.run, found.left.as_deref()),
        ("meld Empty Empty", Some("0"))
    );
    assert!(
        text(&tossup(&["run", "-", "--expr", &found.run], &source).stdout)
            .starts_with("E[cost] = 0")
    );
    assert_eq!(
        claim(&claims, "main").reason.as_deref(),
        Some("it uses `meld`, which is refuted")
    );

    let lemma = "{-@ squares :: x:Int -> {y:Int | x < y} -> {x * x < y * y} @-}\nsquares _ _ = ()";
    let found = check(lemma)[0].counterexample.clone().unwrap();
    let sides = format!("({},{})\n", found.left.unwrap(), found.right.unwrap());
    assert_eq!(
        text(&tossup(&["run", "-", "--expr", &found.run], lemma).stdout),
        sides
    );
}

#[test]
fn an_open_obligation_is_located_and_worded_as_the_source_is() {
    let claims = check(
        "{-@ half :: n:Nat -> {v:Int | v < 1000} @-}\nhalf n\n  | n > 3 = n `div` 2\n  | otherwise = 0",
    );
    let open: Vec<_> = claims[0]
        .obligations
        .iter()
        .filter(|duty| duty.status == tossup::api::Standing::Open)
        .collect();
    assert_eq!(
        (claims[0].verdict, claims[0].passed > 5, open.len()),
        (Judgement::Unknown, true, 1)
    );
    assert_eq!(
        (open[0].line, open[0].column, &*open[0].code, &*open[0].goal),
        (3, 13, "n `div` 2", "1000 > div n 2")
    );
    assert_eq!(open[0].given, ["0 <= n", "n > 3"]);
}

#[test]
fn assumptions_are_listed_and_contradictions_reported() {
    let source = "{-@ measure age :: Int -> Int @-}\n{-@ assume old :: x:Int -> {age x > 5} @-}\n{-@ grown :: x:Int -> {age x > 0} @-}\ngrown x = old x\n";
    let claims = check(source);
    assert_eq!(
        (
            claim(&claims, "old").verdict,
            claim(&claims, "grown").verdict
        ),
        (Judgement::Assumed, Judgement::Proved)
    );
    assert!(claim(&claims, "grown").assumes.contains(&"old".into()));
    let both = format!(
        "{source}{{-@ assume young :: x:Int -> {{age x < 5}} @-}}\n{{-@ absurd :: {{0 = 1}} @-}}\nabsurd = old 1 |> young 1"
    );
    assert!(
        claim(&prove(&both), "absurd")
            .reason
            .as_ref()
            .unwrap()
            .contains("contradict")
    );
    assert!(
        check("{-@ empty :: {x:Int | x < x} -> {false} @-}\nempty _ = ()")[0]
            .reason
            .as_ref()
            .unwrap()
            .contains("says nothing")
    );
}

#[test]
fn an_assumption_that_only_a_claim_mentions_is_listed() {
    let source = "{-@ assume big :: x:Int -> {v:Bool | x > 0} @-}\nbig x = True
{-@ zero :: x:Int -> {v:Int | if v == 0 then True else big x} @-}\nzero x = 0
{-@ positive :: x:Int -> {x > 0} @-}\npositive x = zero x |> ()";
    assert_eq!(claim(&prove(source), "positive").assumes, ["big"]);
}

#[test]
fn a_fingerprint_changes_with_all_that_a_verdict_rests_on() {
    let source = "data T = T Int\nn = 1 -- @slider 1..3\nstep = 1\nother = 5\n{-@ up :: x:Int -> {v:Int | v > x} @-}\nup x = x + step * n\n";
    let fingerprint = |source: &str| claim(&prove(source), "up").fingerprint.clone();
    assert_eq!(
        fingerprint(source),
        fingerprint(&source.replace("other = 5", "other = 6 + 1"))
    );
    for (before, after) in [
        ("step = 1", "step = 0"),
        ("1..3", "0..3"),
        ("v > x", "v >= x"),
        ("other = 5", "a * b = 0"),
        ("T Int", "T Bool"),
    ] {
        assert_ne!(
            fingerprint(source),
            fingerprint(&source.replace(before, after)),
            "{after}"
        );
    }
}

#[test]
fn a_fault_in_a_claim_is_located() {
    for (source, wanted) in [
        (
            "{-@ f :: x:Int -> {v:Int | v > y} @-}\nf x = x",
            "<stdin>:1:32: error",
        ),
        (
            "{-@ f :: x:Int -> {v:Int | v + x} @-}\nf x = x",
            "<stdin>:1:28: error",
        ),
        (
            "data T = A Int\n{-@ data T = A Bool @-}",
            "differs from the plain",
        ),
    ] {
        assert!(
            try_check(source, &[]).unwrap_err().contains(wanted),
            "{source}"
        );
    }
}

#[test]
fn the_saved_queries_are_unsatisfiable_and_have_no_quantifier() {
    let folder = format!("{}/queries", env!("CARGO_TARGET_TMPDIR"));
    _ = fs::remove_dir_all(&folder);
    assert!(
        tossup(&["check", "meld", "--smt", &folder], "")
            .status
            .success()
    );
    let files: Vec<_> = fs::read_dir(&folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    assert!(files.len() > 20);
    for file in files {
        assert!(!fs::read_to_string(&file).unwrap().contains("(forall ("));
        assert_eq!(
            text(
                &Command::new(std::env::var("TOSSUP_Z3").unwrap_or("z3".into()))
                    .arg(file)
                    .output()
                    .unwrap()
                    .stdout
            ),
            "unsat\n"
        );
    }
}

#[test]
fn without_a_solver_it_says_so() {
    let output = with_solver("no-such-solver", FLIPS);
    assert_eq!(output.status.code(), Some(2));
    assert!(text(&output.stderr).contains("proofs need the solver Z3"));
}

#[test]
fn only_a_clean_unsat_is_a_proof() {
    for (name, answer) in [
        ("error", "echo '(error \"line 3\")'; echo unsat"),
        ("unknown", "echo unknown"),
        ("dying", "exit"),
    ] {
        let path = format!("{}/{name}-solver", env!("CARGO_TARGET_TMPDIR"));
        let script = format!(
            "#!/bin/sh\nwhile read -r line; do case $line in\n'(check-sat)') echo unsat;;\n'(check-sat-using'*) {answer};;\n'(echo'*) echo end of answer;;\nesac; done\n"
        );
        // A shell writes it, so that no other test's fork can hold it open.
        assert!(
            run(
                Command::new("sh").args(["-c", "cat > \"$0\" && chmod +x \"$0\"", &path]),
                &script
            )
            .status
            .success()
        );
        let output = with_solver(&path, FLIPS);
        assert!(
            output.status.code() == Some(1) && text(&output.stdout).starts_with("flips  unknown"),
            "{name}: {output:?}"
        );
    }
}
