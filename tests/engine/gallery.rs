//! Every case study has a claim that holds, and the classics give their known values.

use tossup::api::{Report, Task, Verdict};
use tossup::share::cases;

use super::{ask, frac, values};

#[test]
fn the_index_lists_every_file() {
    let files = std::fs::read_dir("static/cases")
        .unwrap()
        .filter(|file| file.as_ref().unwrap().path().extension().unwrap() == "hs");
    assert_eq!(files.count(), cases().len());
    assert_eq!(
        cases()[..4]
            .iter()
            .map(|case| &*case.name)
            .collect::<Vec<_>>(),
        ["meld", "coupon", "quicksort", "zip-tree"]
    );
}

#[test]
fn claims_hold_at_the_start_of_each_slider() {
    for case in cases() {
        let Report::Outline(outline) = ask(&case.name).task(Task::Outline) else {
            panic!("{} is broken", case.name)
        };
        let settings = outline.sliders.iter().flat_map(|slider| {
            (0..3).map(move |k| {
                Some((
                    &slider.name,
                    &slider.step * &(k as usize).into() + &slider.min,
                ))
            })
        });
        for setting in settings.chain([None]) {
            let request = || {
                setting
                    .iter()
                    .fold(ask(&case.name), |request, (name, value)| {
                        request.set(name, value)
                    })
            };
            let is_endless = !outline.uses_geo && case.view == "limit";
            let answer = request()
                .approx(3)
                .seconds(if is_endless { 0.3 } else { super::AMPLE })
                .summary();
            let expected: &[Verdict] = match () {
                () if case.title.contains("deliberate failure") => &[Verdict::Fails],
                () if outline.uses_geo || is_endless => &[Verdict::Holds, Verdict::Undecided],
                () => &[Verdict::Holds],
            };
            assert!(
                expected.contains(&answer.claim.as_ref().unwrap().verdict),
                "{} {setting:?}: {answer:#?}",
                case.name
            );
        }
    }
}

#[test]
fn known_costs() {
    let known = [
        (ask("coin").set("p", "1/4"), "5/2"),
        (ask("knuth-yao"), "11/3"),
        (ask("von-neumann").set("p", "1/3"), "9/2"),
        (ask("ruin").set("n", 100).set("stake", 30), "2100"),
        // The least of three keys: two comparisons, and a third unless the pivot is one of the lower two.
        (ask("quickselect").set("n", 3).set("place", 1), "7/3"),
        (ask("hiring").set("n", 4), "25/12"),
        (ask("bad"), "0"),
    ];
    for (request, cost) in known {
        assert_eq!(request.summary().figures.expect_cost, frac(cost));
    }
}

#[test]
fn known_values() {
    assert_eq!(
        values(&ask("knuth-yao").run()),
        ["1: 1/6", "2: 1/6", "3: 1/6", "4: 1/6", "5: 1/6", "6: 1/6"]
    );
    assert_eq!(
        values(&ask("von-neumann").run()),
        ["False: 1/2", "True: 1/2"]
    );
    assert_eq!(values(&ask("ruin").run()), ["Ruined: 7/10", "Rich: 3/10"]);
    assert_eq!(
        values(&ask("shuffle").run()),
        [
            "[1,2,3]: 4/27",
            "[1,3,2]: 5/27",
            "[2,1,3]: 5/27",
            "[2,3,1]: 5/27",
            "[3,1,2]: 4/27",
            "[3,2,1]: 4/27"
        ]
    );
    assert!(
        values(&ask("shuffle").set("fair", 1).set("n", 4).run())
            .iter()
            .all(|row| row.ends_with(": 1/24"))
    );
    assert_eq!(
        values(&ask("screening").expr("normalize tested").run()),
        ["Ill: 2/13", "Well: 11/13"]
    );
    assert_eq!(
        ask("birthday")
            .summary()
            .figures
            .expect_val
            .unwrap()
            .decimal(6)
            .0,
        "0.507297"
    );
    assert_eq!(
        ask("search-tree").set("n", 5).summary().figures.expect_val,
        Some(frac("37/5"))
    );
    assert_eq!(
        ask("treap").set("n", 5).summary().figures.expect_val,
        Some(frac("5/3"))
    );
}

#[test]
fn stated_limits_agree_with_extrapolation() {
    for (case, limit) in [("exploding-die", "21/5"), ("skip-list", "15/7")] {
        let found = ask(case).upto(4);
        assert_eq!(found.limit().unwrap().value, frac(limit));
        assert!(
            found
                .limit()
                .unwrap()
                .detail
                .contains("extrapolation gives the same"),
            "{found:#?}"
        );
    }
}
