//! The link format. The samples here were released, and must open for ever.

use proptest::prelude::*;
use tossup::share::{Link, LinkError, Settings, Text};

use super::seeded;

/// Version 1, as written by an encoder that shares no code with Tossup's.
const VERSION_1: &str = include_str!("link-v1.txt");

fn sample() -> Link {
    let pairs = |pairs: &[(&str, &str)]| {
        pairs
            .iter()
            .map(|(key, value)| (key.to_string(), value.to_string()))
            .collect()
    };
    let settings = Settings {
        sliders: pairs(&[("n", "5"), ("p", "0.25")]),
        i: Some(6),
        view: Some("shapes".into()),
        seed: Some(42),
        options: pairs(&[("log", "1")]),
    };
    Link {
        text: Text::Source(
            "-- λ <b>&\nn = 3 -- @slider 1..9\nmain = uniform [1 .. n]\n".into(),
            Some("coupon".into()),
        ),
        settings,
        embed: false,
    }
}

#[test]
fn released_links_open() {
    assert_eq!(Link::decode(VERSION_1), Ok(sample()));
    let typed = Link::decode(
        "https://example.org/a/#case=coupon&n=5&p=0.25&i=6&view=shapes&seed=42&o.log=1&embed=1",
    )
    .unwrap();
    assert_eq!(
        typed,
        Link {
            text: Text::Case("coupon".into()),
            embed: true,
            ..sample()
        }
    );
    assert_eq!(
        Link::decode("#case=coupon&n=10").unwrap().encode(),
        "case=coupon&n=10"
    );
}

#[test]
fn links_survive_chat_and_mail() {
    for link in [
        sample(),
        Link {
            text: Text::Case("coupon".into()),
            ..sample()
        },
    ] {
        let whole = format!("https://example.org/#{}", link.encode());
        let escaped = whole
            .replace('#', "%23")
            .replace('=', "%3D")
            .replace('&', "%26")
            .replace('-', "%2D");
        let wrapped = format!("{}\r\n {}", &whole[..40], &whole[40..]);
        for mangled in [
            format!("{whole}."),
            format!("({whole}),"),
            format!("<{whole}>"),
            escaped.replace('%', "%25"),
            escaped,
            wrapped,
            whole.replace('&', "&amp;"),
        ] {
            assert_eq!(Link::decode(&mangled).as_ref(), Ok(&link), "{mangled}");
        }
    }
}

#[test]
fn broken_links_say_how() {
    let whole = sample().encode();
    for length in 3..whole.len() - 1 {
        assert_eq!(
            Link::decode(&whole[..length]),
            Err(LinkError::CutShort),
            "{length}"
        );
    }
    for at in 8..whole.len() - 2 {
        let changed = format!(
            "{}{}{}",
            &whole[..at],
            if &whole[at..=at] == "A" { 'B' } else { 'A' },
            &whole[at + 1..]
        );
        assert_eq!(Link::decode(&changed), Err(LinkError::Damaged), "{at}");
    }
    assert_eq!(Link::decode("#v2=abc"), Err(LinkError::Newer));
    assert_eq!(
        Link::decode("#case=nothing"),
        Err(LinkError::UnknownCase("nothing".into()))
    );
    assert_eq!(
        Link::decode("#case=coupon&n=ten"),
        Err(LinkError::NotANumber("n".into()))
    );
    assert_eq!(
        Link::decode(
            &Link {
                text: Text::Source(" ".repeat(2 << 20), None),
                ..sample()
            }
            .encode()
        ),
        Err(LinkError::TooLarge)
    );
}

#[test]
fn every_step_of_the_tour_is_a_link() {
    let steps: Vec<serde_json::Value> =
        serde_json::from_str(include_str!("../../static/tour.json")).unwrap();
    assert!(
        steps.len() > 5
            && steps
                .iter()
                .all(|step| Link::decode(step["link"].as_str().unwrap()).is_ok())
    );
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_source_makes_the_round_trip(source in any::<String>(), seed in any::<u64>(), embed in any::<bool>()) {
        let link = Link { text: Text::Source(source, None), settings: Settings { seed: Some(seed), ..Settings::default() }, embed };
        let fragment = link.encode();
        prop_assert!(fragment.chars().all(|c| c.is_ascii_alphanumeric() || "-_=&".contains(c)) && fragment.ends_with(char::is_alphanumeric));
        prop_assert_eq!(Link::decode(&fragment), Ok(link));
    }
}
