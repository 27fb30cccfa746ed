//! What a student is told. `faults.txt` has programs between lines of dashes, each with `«` and `»`
//! around the place that the message must point to. The snapshot has the messages.

use super::ask;

#[test]
fn faults_are_located_and_explained() {
    let mut told = String::new();
    for marked in include_str!("faults.txt").split("\n----\n") {
        let source = marked.trim_end().replace(['«', '»'], "");
        let problem = ask(&source).problems().remove(0);
        let mut pointed: Vec<u16> = source.encode_utf16().collect();
        pointed.insert(problem.extent.to as usize, '»' as u16);
        pointed.insert(problem.extent.from as usize, '«' as u16);
        let pointed = String::from_utf16_lossy(&pointed);
        let misplaced = if pointed == marked.trim_end() {
            ""
        } else {
            "MISPLACED "
        };
        told += &format!(
            "{misplaced}{pointed}\n  => {}\n{}\n",
            problem.message,
            problem
                .hint
                .map_or(String::new(), |hint| format!("     {hint}\n"))
        );
    }
    assert!(!told.contains("MISPLACED"), "{told}");
    insta::assert_snapshot!(told);
}

#[test]
fn each_broken_definition_is_reported_once() {
    let lines = |source: &str| {
        ask(source)
            .problems()
            .iter()
            .map(|problem| (problem.line, problem.column))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        lines("f x = (x +\ng y = y\nh = 1 )\nmain = g 1"),
        [(1, 10), (3, 7)]
    );
    assert_eq!(
        lines("f = not 1\ng = f && f\r\nh = 'a' + 1\rmain = g"),
        [(1, 9), (3, 5)]
    );
}

#[test]
fn a_fault_in_an_option_is_located_there() {
    let problem = ask("coupon").set("n", "2 +* 3").problems().remove(0);
    assert_eq!(
        (
            problem.option.as_deref(),
            problem.column,
            problem.wrong_call
        ),
        (Some("--set n"), 3, false)
    );
    assert!(ask("coupon").set("m", 2).problems()[0].wrong_call);
}
