//! Finds the program that an argument names.

use std::io::Read;
use std::path::Path;

use super::Ending;
use super::arguments::Common;
use crate::api::{self, CHECK_SECONDS, DEFAULT_SECONDS, Request, Task};
use crate::share::{Link, Settings, Text, cases, find_case};

/// More than any encoding of the longest program needs, and little enough to read from an endless file.
const MAX_BYTES: u64 = 2 << 20;

pub struct Input {
    /// What messages call it.
    pub name: String,
    pub source: String,
    /// The case study that it is, unchanged.
    pub case: Option<String>,
    /// What a link brought with it.
    pub settings: Settings,
}

impl Input {
    fn new(name: &str, source: &str, case: Option<String>, settings: Settings) -> Input {
        Input {
            name: name.into(),
            source: source.into(),
            case,
            settings,
        }
    }

    pub fn empty(name: &str) -> Input {
        Input::new(name, "", None, Settings::default())
    }

    pub fn request(&self, common: &Common, task: Task) -> Request {
        Request {
            source: self.source.clone(),
            expr: common.expr.clone(),
            sets: self
                .settings
                .sliders
                .clone()
                .into_iter()
                .chain(common.set.iter().cloned())
                .collect(),
            value: common.value.clone(),
            approx: common.approx.or(self.settings.i),
            seconds: common.timeout.unwrap_or(if matches!(task, Task::Check(_)) {
                CHECK_SECONDS
            } else {
                DEFAULT_SECONDS
            }),
            task,
        }
    }
}

/// A file of that name comes first, then a case study, then a link.
pub fn read(argument: &str) -> Result<Input, Ending> {
    let path = Path::new(argument);
    if argument == "-" {
        return from_reader("<stdin>", Ok(std::io::stdin()));
    }
    if let Some(case) = find_case(argument).filter(|_| !path.is_file()) {
        return Ok(Input::new(
            argument,
            case.source,
            Some(case.name.clone()),
            Settings::default(),
        ));
    }
    if path.exists() {
        return from_reader(argument, std::fs::File::open(path));
    }
    if argument.contains('#') {
        let link = Link::decode(argument).map_err(Ending::wrong_call)?;
        return Ok(match link.text {
            Text::Case(name) => Input::new(
                &name,
                find_case(&name).map_or("", |case| case.source),
                Some(name.clone()),
                link.settings,
            ),
            Text::Source(source, _) => Input::new("<link>", &source, None, link.settings),
        });
    }
    let near = crate::types::nearest(argument, cases().iter().map(|case| &*case.name));
    let hint = near.map_or("`tossup cases` lists the case studies".into(), |near| {
        format!("did you mean `{near}`?")
    });
    Err(Ending::wrong_call(format!(
        "there is no file or case study `{argument}`; {hint}"
    )))
}

fn from_reader(name: &str, reader: std::io::Result<impl Read>) -> Result<Input, Ending> {
    let mut bytes = Vec::new();
    reader
        .and_then(|reader| reader.take(MAX_BYTES).read_to_end(&mut bytes))
        .map_err(|error| Ending::wrong_call(format!("cannot read {name}: {error}")))?;
    if bytes.len() as u64 == MAX_BYTES {
        return Err(Ending::Fault(format!(
            "{name}:1:1: error: this program is over 2 MB long, and the limit is 256 KB\n"
        )));
    }
    let source = api::decode(&bytes).map_err(|problem| Ending::problems(name, &[*problem]))?;
    Ok(Input::new(name, &source, None, Settings::default()))
}
