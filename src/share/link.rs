//! The fragment of a playground link. `docs/links.md` specifies it.

use std::collections::BTreeMap;
use std::fmt;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::TINFLStatus;
use serde::{Deserialize, Serialize};

use super::cases::find_case;
use crate::number::Frac;

/// The most that a link may unpack to, in bytes.
const MAX_UNPACKED: usize = 1 << 20;

const CRC: crc::Crc<u32, crc::NoTable> = crc::Crc::<u32, crc::NoTable>::new(&crc::CRC_32_ISO_HDLC);

/// The keys of a typed link that are no sliders.
const RESERVED: [&str; 5] = ["case", "i", "view", "seed", "embed"];

/// Ends the payload, so that a link never ends in `-` or `_`, which chat programs leave out.
const TERMINATOR: char = 'z';

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub text: Text,
    pub settings: Settings,
    /// Shows the compact page for an iframe.
    pub embed: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Text {
    /// A case study as it is shipped.
    Case(String),
    /// Any source, with the case study that it started from.
    Source(String, Option<String>),
}

/// All that a link or a draft holds besides the text.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    /// The sliders that were moved, each as an integer, a decimal or a fraction.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub sliders: BTreeMap<String, String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub i: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub view: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    /// The choices made inside the views. A reader ignores those that it does not know.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub options: BTreeMap<String, String>,
}

#[derive(Serialize, Deserialize)]
struct Payload {
    source: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    case: Option<String>,
    #[serde(flatten)]
    settings: Settings,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LinkError {
    CutShort,
    Damaged,
    Newer,
    TooLarge,
    UnknownCase(String),
    NotANumber(String),
    Unrecognised,
}

impl fmt::Display for LinkError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            LinkError::CutShort => write!(
                f,
                "This link was cut short. Ask for it again, or copy all of it."
            ),
            LinkError::Damaged => write!(
                f,
                "This link is damaged: some of its characters were changed."
            ),
            LinkError::Newer => write!(
                f,
                "This link was made by a newer Tossup. Reload the page to update it."
            ),
            LinkError::TooLarge => write!(
                f,
                "This link unpacks to more than 1 MB, which is the limit."
            ),
            LinkError::UnknownCase(name) => write!(
                f,
                "This link names the case study “{name}”, which does not exist."
            ),
            LinkError::NotANumber(key) => write!(f, "In this link, “{key}” needs a number."),
            LinkError::Unrecognised => {
                write!(f, "This link names no case study and holds no program.")
            }
        }
    }
}

fn is_number(text: &str) -> bool {
    text.len() <= 64 && text.ends_with(|c: char| c.is_ascii_digit()) && text.parse::<Frac>().is_ok()
}

/// Whether a key is one that mail and social sites add to links.
fn is_tracker(key: &str) -> bool {
    key.starts_with("utm_") || key.ends_with("clid")
}

impl Settings {
    /// Whether the short form can say all of this without escapes, which chat programs would undo.
    fn is_typable(&self) -> bool {
        let is_plain = |text: &String| {
            text.ends_with(char::is_alphanumeric)
                && text
                    .chars()
                    .all(|c| c.is_ascii_alphanumeric() || "_.-".contains(c))
        };
        let is_slider = |name: &String| {
            is_plain(name)
                && !RESERVED.contains(&&**name)
                && !name.contains('.')
                && !is_tracker(name)
        };
        self.sliders.keys().all(is_slider)
            && self
                .options
                .iter()
                .all(|(name, value)| is_plain(name) && is_plain(value))
            && self
                .view
                .iter()
                .all(|view| is_plain(view) && *view == view.to_ascii_lowercase())
    }
}

impl Link {
    /// The fragment, without its `#`. It is the short form whenever that says the same.
    pub fn encode(&self) -> String {
        let settings = &self.settings;
        let mut pairs = Vec::new();
        match &self.text {
            Text::Case(name) if settings.is_typable() => {
                pairs.push(format!("case={name}"));
                pairs.extend(
                    settings
                        .sliders
                        .iter()
                        .map(|(name, value)| format!("{name}={value}")),
                );
                pairs.extend(settings.i.map(|i| format!("i={i}")));
                pairs.extend(settings.view.iter().map(|view| format!("view={view}")));
                pairs.extend(settings.seed.map(|seed| format!("seed={seed}")));
                pairs.extend(
                    settings
                        .options
                        .iter()
                        .map(|(name, value)| format!("o.{name}={value}")),
                );
            }
            Text::Case(name) => pairs.push(pack(
                find_case(name).map_or("", |case| case.source),
                Some(name),
                settings,
            )),
            Text::Source(source, case) => pairs.push(pack(source, case.as_ref(), settings)),
        }
        pairs.extend(self.embed.then(|| "embed=1".into()));
        pairs.join("&")
    }

    /// Reads a fragment, or a whole address. It undoes what chat and mail programs do to links.
    pub fn decode(address: &str) -> Result<Link, LinkError> {
        let mut text = address.to_string();
        for _ in 0..3 {
            text = percent_encoding::percent_decode_str(&text)
                .decode_utf8_lossy()
                .replace("&amp;", "&");
        }
        text.retain(|c| !c.is_whitespace() && !matches!(c, '\u{200b}' | '\u{ad}'));
        let fragment = text
            .rsplit('#')
            .next()
            .unwrap_or("")
            .trim_end_matches(|c: char| ".,;:!?)]}>\"'*…”’»。".contains(c));
        let pairs: Vec<(&str, &str)> = fragment
            .split('&')
            .map(|pair| pair.split_once('=').unwrap_or((pair, "")))
            .collect();
        let (first, value) = pairs[0];
        let version = first
            .strip_prefix('v')
            .and_then(|digits| digits.parse::<u64>().ok());
        let (text, mut settings) = match (version, pairs.iter().find(|(key, _)| *key == "case")) {
            (_, Some((_, name))) => (
                Text::Case(
                    find_case(name)
                        .ok_or_else(|| LinkError::UnknownCase(name.chars().take(40).collect()))?
                        .name
                        .clone(),
                ),
                Settings::default(),
            ),
            (Some(1), None) => unpack(value)
                .map(|payload| (Text::Source(payload.source, payload.case), payload.settings))?,
            (Some(2..), None) => return Err(LinkError::Newer),
            _ => return Err(LinkError::Unrecognised),
        };
        let mut embed = false;
        for (key, value) in pairs
            .into_iter()
            .skip(usize::from(matches!(text, Text::Source(..))))
        {
            let wrong = || LinkError::NotANumber(key.chars().take(40).collect());
            match (key, key.strip_prefix("o.")) {
                ("case" | "", _) => {}
                ("embed", _) => embed = value != "0",
                ("view", _) => settings.view = Some(value.to_ascii_lowercase()),
                ("i", _) => settings.i = Some(value.parse().map_err(|_| wrong())?),
                ("seed", _) => settings.seed = Some(value.parse().map_err(|_| wrong())?),
                (_, Some(option)) => _ = settings.options.insert(option.into(), value.into()),
                _ if is_tracker(key) => {}
                _ if is_number(value) => _ = settings.sliders.insert(key.into(), value.into()),
                _ => return Err(wrong()),
            }
        }
        if !settings.sliders.values().all(|value| is_number(value)) {
            return Err(LinkError::Damaged);
        }
        Ok(Link {
            text,
            settings,
            embed,
        })
    }
}

fn pack(source: &str, case: Option<&String>, settings: &Settings) -> String {
    let json = serde_json::to_vec(&Payload {
        source: source.into(),
        case: case.cloned(),
        settings: settings.clone(),
    })
    .unwrap_or_default();
    let packed = miniz_oxide::deflate::compress_to_vec(&json, 9);
    let header = [
        (packed.len() as u32).to_be_bytes(),
        CRC.checksum(&packed).to_be_bytes(),
    ];
    format!(
        "v1={}{TERMINATOR}",
        URL_SAFE_NO_PAD.encode([&header.as_flattened()[1..], &packed].concat())
    )
}

fn unpack(text: &str) -> Result<Payload, LinkError> {
    if !text.is_ascii() {
        return Err(LinkError::Damaged);
    }
    let bytes = |length: usize| {
        URL_SAFE_NO_PAD
            .decode(
                text.get(..(4 * length).div_ceil(3))
                    .ok_or(LinkError::CutShort)?,
            )
            .map_err(|_| LinkError::Damaged)
    };
    let length = bytes(3)?
        .into_iter()
        .fold(0, |length, byte| length << 8 | usize::from(byte));
    let whole = bytes(7 + length)?;
    let (checksum, packed) = whole[3..].split_at(4);
    if *checksum != CRC.checksum(packed).to_be_bytes() {
        return Err(LinkError::Damaged);
    }
    let json = miniz_oxide::inflate::decompress_to_vec_with_limit(packed, MAX_UNPACKED).map_err(
        |error| {
            if error.status == TINFLStatus::HasMoreOutput {
                LinkError::TooLarge
            } else {
                LinkError::Damaged
            }
        },
    )?;
    serde_json::from_slice(&json).map_err(|_| LinkError::Damaged)
}
