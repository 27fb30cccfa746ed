//! The command line: reads a program, hands the request to the engine, and prints the report.

mod arguments;
mod check;
mod engine;
mod input;
mod link;
mod plain;
mod solver;
mod verdicts;

use std::io::{IsTerminal, Write};
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use clap::Parser;
use serde::Serialize;

use crate::api::table::{Cell, Column, Table};
use crate::api::{Detail, Problem, Report, Task};
use crate::share::{cases, find_case};
use arguments::{Arguments, Command, Common};

/// What to print, and the status to exit with.
enum Ending {
    Output(String),
    /// An answer, but some claim is refuted or unknown.
    Unproved(String),
    /// The program is at fault.
    Fault(String),
    /// The call is.
    WrongCall(String),
}

impl Ending {
    fn wrong_call(message: impl std::fmt::Display) -> Ending {
        Ending::WrongCall(format!("error: {message}\n"))
    }

    fn problems(file: &str, problems: &[Problem]) -> Ending {
        let text = problems
            .iter()
            .map(|problem| diagnostic(file, problem) + "\n")
            .collect::<Vec<_>>()
            .join("\n");
        if problems.iter().any(|problem| problem.wrong_call) {
            Ending::WrongCall(text)
        } else {
            Ending::Fault(text)
        }
    }
}

pub fn main() -> ExitCode {
    let (status, is_answer, text) = match execute(Arguments::parse().command) {
        Ending::Output(text) => (0, true, text),
        Ending::Unproved(text) => (1, true, text),
        Ending::Fault(text) => (1, false, text),
        Ending::WrongCall(text) => (2, false, text),
    };
    let written = if is_answer {
        std::io::stdout().write_all(text.as_bytes())
    } else {
        std::io::stderr().write_all(text.as_bytes())
    };
    match written {
        // A reader that has seen enough, such as `head`, is no fault.
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            _ = writeln!(std::io::stderr(), "error: cannot write the output: {error}");
            ExitCode::from(2)
        }
        _ => ExitCode::from(status),
    }
}

fn execute(command: Command) -> Ending {
    if let Some(why) = command.unusable_option() {
        return Ending::wrong_call(why);
    }
    let detail = |common: &Common| {
        if common.summary {
            Detail::Summary
        } else {
            Detail::Tables
        }
    };
    let (task, common) = match command {
        Command::Run { common, paths } => (
            Task::Run(if paths {
                Detail::Paths
            } else {
                detail(&common)
            }),
            common,
        ),
        Command::Approx { common, upto } => (
            Task::Approx {
                upto,
                pictures: false,
            },
            common,
        ),
        Command::Sweep {
            common,
            over: (name, points),
            seed,
        } => (
            Task::Sweep {
                name,
                points,
                seed,
                alongside: false,
            },
            common,
        ),
        Command::Sample { common, runs, seed } => (
            Task::Sample {
                runs,
                seed,
                detail: detail(&common),
            },
            common,
        ),
        Command::Check { common, options } => {
            return check::check(&common, &options).unwrap_or_else(|ending| ending);
        }
        Command::Link {
            common,
            base,
            view,
            seed,
        } => return link::link(&common, &base, view, seed).unwrap_or_else(|ending| ending),
        Command::Cases { name: None } => {
            return Ending::Output(
                cases()
                    .iter()
                    .map(|case| format!("{:<16}{}\n", case.name, case.title))
                    .collect(),
            );
        }
        Command::Cases { name: Some(name) } => {
            return find_case(&name).map_or_else(
                || Ending::wrong_call(format!("there is no case study `{name}`")),
                |case| Ending::Output(case.source.into()),
            );
        }
    };
    let input = match input::read(&common.file) {
        Ok(input) => input,
        Err(ending) => return ending,
    };
    match engine::ask(input.request(&common, task)) {
        Report::Problems(problems) => Ending::problems(&input.name, &problems),
        Report::Inapplicable(why) => Ending::Fault(format!("{}:1:1: error: {why}\n", input.name)),
        report if common.json => Ending::Output(json(&report)),
        report if common.csv => Ending::Output(table(&report).csv()),
        report => Ending::Output(plain::report(&report)),
    }
}

fn pretty(data: &impl Serialize) -> String {
    serde_json::to_string_pretty(data).unwrap_or_default() + "\n"
}

fn json(report: &Report) -> String {
    match report {
        Report::Plain(plain) => pretty(plain),
        Report::Answer(answer) => pretty(answer),
        Report::Approx(approximations) => pretty(approximations),
        Report::Sweep(sweep) => {
            // Each row also has its point under the parameter's own name, unless a field has that name.
            let mut data = serde_json::to_value(sweep).unwrap_or_default();
            let rows = data["rows"]
                .as_array_mut()
                .into_iter()
                .flatten()
                .filter_map(|row| row.as_object_mut());
            for (row, point) in rows.zip(&sweep.rows) {
                row.entry(&sweep.name).or_insert_with(|| {
                    point
                        .at
                        .to_i64()
                        .map_or_else(|| point.at.to_string().into(), Into::into)
                });
            }
            pretty(&data)
        }
        other => pretty(other),
    }
}

fn table(report: &Report) -> Table {
    match report {
        Report::Plain(plain) => Table {
            columns: vec![Column::text("result"), Column::text("status")],
            rows: vec![vec![
                Cell::text(&plain.result),
                Cell::text(plain.status.word()),
            ]],
        },
        Report::Answer(answer) => answer.table(),
        Report::Approx(approximations) => approximations.table(),
        Report::Sweep(sweep) => sweep.table(),
        _ => Table::default(),
    }
}

/// `FILE:LINE:COLUMN: error: ...`, then the line with the fault marked, then the hint.
fn diagnostic(file: &str, problem: &Problem) -> String {
    let place = format!(
        "{}:{}:{}: error",
        problem.option.as_deref().unwrap_or(file),
        problem.line,
        problem.column
    );
    let snippet = Snippet::source(&problem.excerpt)
        .line_start(problem.line)
        .annotation(AnnotationKind::Primary.span(problem.marked.clone()));
    let group = Level::ERROR
        .with_name(&*place)
        .primary_title(&problem.message)
        .element(snippet);
    let group = group.elements(
        problem
            .hint
            .iter()
            .map(|hint| Level::HELP.with_name("hint").message(hint)),
    );
    let coloured = std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    if coloured {
        Renderer::styled()
    } else {
        Renderer::plain()
    }
    .render(&[group])
}
