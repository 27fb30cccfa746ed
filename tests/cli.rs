//! The command line, as a user meets it.

#![allow(clippy::unwrap_used)]

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

struct Ran {
    status: i32,
    out: String,
    err: String,
}

fn tossup(arguments: &[&str], input: &str) -> Ran {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tossup"));
    command
        .args(arguments)
        .current_dir(env!("CARGO_TARGET_TMPDIR"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    Ran {
        status: output.status.code().unwrap(),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

fn output(line: &str, input: &str) -> String {
    let ran = tossup(&line.split(' ').collect::<Vec<_>>(), input);
    assert_eq!((ran.status, &*ran.err), (0, ""));
    ran.out
}

fn data(line: &str, input: &str) -> Value {
    serde_json::from_str(&output(&format!("{line} --json"), input)).unwrap()
}

#[test]
fn run_has_the_contracts_fields() {
    let found = data("run quicksort --set n=3", "");
    let expected = json!({"status": "exact", "mass": "1", "expectCost": "8/3", "expectVal": null,
        "values": [{"value": "[1,2,3]", "prob": "1"}], "costs": [{"cost": "2", "prob": "1/3"}, {"cost": "3", "prob": "2/3"}]});
    expected
        .as_object()
        .unwrap()
        .iter()
        .for_each(|(key, value)| assert_eq!(found.get(key), Some(value), "{key}"));
    let summary = data("run coupon --set n=10 --summary", "");
    assert_eq!(
        (
            &summary["expectCost"],
            summary.get("values"),
            summary.get("costs")
        ),
        (&json!("7381/252"), None, None)
    );
    assert_eq!(
        data("run - --expr [1..3]", ""),
        json!({"status": "exact", "result": "[1,2,3]"})
    );
    assert_eq!(
        data("run - --value (^2)", "main = uniform [1, 2]")["expectVal"],
        "5/2"
    );
    assert_eq!(
        data("run - --paths", "main = uniform [1, 1]")["paths"],
        json!([{"cost": "0", "value": "1", "prob": "1/2"}, {"cost": "0", "value": "1", "prob": "1/2"}])
    );
    assert_eq!(
        data("run zip-tree --approx 4 --summary", "")["expectVal"],
        "88627/65536"
    );
}

#[test]
fn approx_sweep_and_sample() {
    let rows = &data("approx geo --upto 2", "")["rows"];
    assert_eq!(
        [
            &rows[0]["i"],
            &rows[0]["mass"],
            &rows[2]["expectCost"],
            &rows[2]["expectVal"],
            &rows[3]
        ],
        [
            &json!(0),
            &json!("0"),
            &json!("0"),
            &json!("1/4"),
            &Value::Null
        ]
    );
    let rows = &data("sweep coupon --over n=1,3..5", "")["rows"];
    assert_eq!(
        [&rows[1]["n"], &rows[2]["expectCost"]],
        [&json!(3), &json!("137/12")]
    );
    let sampled = data("sample coin --runs 50 --seed 3", "");
    assert_eq!(
        [
            &sampled["status"],
            &sampled["sample"]["runs"],
            &sampled["sample"]["seed"]
        ],
        [&json!("estimated"), &json!(50), &json!(3)]
    );
}

#[test]
fn plain_output() {
    let lines = [
        "run quicksort --set n=4",
        "run bad",
        "run screening --paths",
        "approx zip-rank --set n=2 --upto 3",
        "sweep meld --over n=1..3",
        "sample coin --runs 100",
    ];
    insta::assert_snapshot!(
        lines
            .map(|line| format!("$ tossup {line}\n{}", output(line, "")))
            .join("\n")
    );
}

#[test]
fn csv_splits_fractions_and_defuses_formulas() {
    let csv = output("run - --csv", "main = uniform [-1/2, -3, 1/2]");
    assert!(csv.starts_with("table,value,cost_numerator,cost_denominator,cost_decimal,amount_numerator,amount_denominator,amount_decimal,status\n"));
    for row in [
        "values,-3,,,,1,3,0.333333333333333,exact",
        "values,'-1/2,",
        "values,'1/2,",
        "expectVal,,,,,-1,1,-1,exact",
    ] {
        assert!(csv.contains(row), "{row} in {csv}");
    }
    assert!(
        output(
            "run - --csv",
            "data T = Int :+ Int\nmain = dunit ((-1) :+ 2, \"a\")"
        )
        .contains("values,\"((-1) :+ 2,\"\"a\"\")\",")
    );
    assert!(
        output(
            "run - --csv",
            "infix 1 :=\ndata T = Int := Int\nmain = dunit (-1 := 2)"
        )
        .contains("values,'-1 := 2,")
    );
    assert!(output("sweep coupon --over n=3..3 --csv", "").contains("\n3,1,1,1,11,2,5.5,"));
    assert!(
        output("approx geo --upto 2 --csv", "").ends_with("\n2,3,4,0.75,0,1,0,1,4,0.25,3,4,0.75\n")
    );
}

#[test]
fn a_link_holds_the_program_and_its_sliders() {
    assert_eq!(
        output("link coupon --set n=10", ""),
        "http://localhost:8080/#case=coupon&n=10\n"
    );
    let link = output(
        "link - --set n=3 --base https://example.org/t/",
        "n = 1 -- @slider 1..9\nmain = pay n",
    );
    assert!(link.starts_with("https://example.org/t/#v1="));
    assert_eq!(data(&format!("run {}", link.trim()), "")["expectCost"], "3");
}

#[test]
fn a_fault_exits_with_1_and_is_located() {
    let ran = tossup(&["run", "-"], "n = 2\nmain = bernouli n\n");
    let expected = "<stdin>:2:8: error: the name `bernouli` is not defined\n  |\n2 | main = bernouli n\n  |        ^^^^^^^^\n  |\n  = hint: did you mean `bernoulli`?\n";
    assert_eq!((ran.status, &*ran.out, &*ran.err), (1, "", expected));
}

#[test]
fn a_wrong_call_exits_with_2() {
    for line in [
        "run",
        "run missing.hs",
        "run coupon --set n",
        "run coupon --set m=1",
        "run coupon --timeout 0",
        "sweep coupon --over n=5..1",
        "sweep coupon --over m=1..2",
        "link coupon --set collect=1",
        "run .",
    ] {
        let ran = tossup(&line.split(' ').collect::<Vec<_>>(), "");
        assert_eq!(
            (ran.status, &*ran.out, ran.err.is_empty()),
            (2, "", false),
            "{line}"
        );
    }
}

#[test]
fn a_command_refuses_the_options_that_it_cannot_use() {
    for (command, options) in [
        ("check", "--expr=1 --value=id --approx=2 --summary"),
        ("link", "--expr=1 --value=id --summary"),
        ("approx", "--approx=2"),
    ] {
        for option in options.split(' ') {
            let line = format!("{command} coupon {option}");
            let ran = tossup(&line.split(' ').collect::<Vec<_>>(), "");
            let refusal = format!("cannot use `{}`", option.split('=').next().unwrap());
            assert_eq!((ran.status, &*ran.out), (2, ""), "{line}");
            assert!(ran.err.contains(&refusal), "{line}: {}", ran.err);
        }
    }
}

#[test]
fn a_partial_answer_exits_with_0() {
    assert_eq!(
        data("run exploding-die --timeout 0.3 --summary", "")["status"],
        "partial"
    );
}

#[test]
fn memory_stops_at_its_budget() {
    let found = data(
        "run - --timeout 600 --summary",
        "go xs = bernoulli 0.5 (dunit ()) (go (map (+ 1) xs))\nmain = go [1 .. 100000]",
    );
    assert_eq!(found["partial"]["reason"], "memory");
}
