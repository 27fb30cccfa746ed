//! `tossup link`.

use super::arguments::Common;
use super::{Ending, engine, input, pretty};
use crate::api::table::{Cell, Column, Table};
use crate::api::{Report, Request, Task};
use crate::number::Frac;
use crate::share::{Link, Text};

pub fn link(
    common: &Common,
    base: &str,
    view: Option<String>,
    seed: Option<u64>,
) -> Result<Ending, Ending> {
    let input = input::read(&common.file)?;
    let mut settings = input.settings.clone();
    let mut request = Request::new(&*input.source, Task::Outline);
    request.seconds = common.timeout.unwrap_or(request.seconds);
    // A program with a mistake in it is worth a link too, so only the limits and the sliders are checked.
    let sliders = match engine::ask(request) {
        Report::Outline(outline) => outline.sliders,
        Report::Problems(problems)
            if !common.set.is_empty() || input.source.len() > crate::syntax::MAX_SOURCE =>
        {
            return Err(Ending::problems(&input.name, &problems));
        }
        _ => Vec::new(),
    };
    for (name, value) in &common.set {
        if sliders.iter().all(|slider| slider.name != *name)
            || value.len() > 64
            || value.parse::<Frac>().is_err()
        {
            return Err(Ending::wrong_call(format!(
                "a link can set only a slider, and only to a number; `{name}={value}` is not that"
            )));
        }
        settings.sliders.insert(name.clone(), value.clone());
    }
    (settings.i, settings.view, settings.seed) = (
        common.approx.or(settings.i),
        view.or(settings.view),
        seed.or(settings.seed),
    );
    let text = input.case.map_or_else(
        || Text::Source(input.source.replace("\r\n", "\n").replace('\r', "\n"), None),
        Text::Case,
    );
    let address = format!(
        "{}#{}",
        base.split('#').next().unwrap_or(base),
        Link {
            text,
            settings,
            embed: false
        }
        .encode()
    );
    Ok(Ending::Output(match () {
        () if common.json => pretty(&serde_json::json!({ "link": address })),
        () if common.csv => Table {
            columns: vec![Column::text("link")],
            rows: vec![vec![Cell::Text(address)]],
        }
        .csv(),
        () => address + "\n",
    }))
}
