//! The commands and their options.

use clap::{Args, Parser, Subcommand};

use crate::number::Frac;

/// Exact expected costs of randomised algorithms.
#[derive(Parser)]
#[command(name = "tossup", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Analyse a program exactly
    Run {
        #[command(flatten)]
        common: Common,
        /// List the unmerged outcomes, in the paper's order
        #[arg(long, conflicts_with = "summary")]
        paths: bool,
    },
    /// Give one row for each geoFin i, or each unrolling of a recursion, and the limit
    Approx {
        #[command(flatten)]
        common: Common,
        /// The last i
        #[arg(long, value_name = "I", default_value_t = 8, value_parser = index)]
        upto: usize,
    },
    /// Give one row for each value of a top-level number
    Sweep {
        #[command(flatten)]
        common: Common,
        /// The name and its values: n=1..20, n=10,20..100 or n=1,2,4,8
        #[arg(long, value_name = "NAME=RANGE", value_parser = range)]
        over: (String, Vec<Frac>),
        /// The seed for the rows that must be sampled
        #[arg(long, value_name = "S", default_value_t = 1)]
        seed: u64,
    },
    /// Estimate from seeded runs
    Sample {
        #[command(flatten)]
        common: Common,
        /// How many runs
        #[arg(long, value_name = "N", default_value_t = 10_000, value_parser = clap::value_parser!(u64).range(1..1 << 62))]
        runs: u64,
        /// The same seed gives the same runs
        #[arg(long, value_name = "S", default_value_t = 1)]
        seed: u64,
    },
    /// Prove or refute the claims
    Check {
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        options: CheckOptions,
    },
    /// Print the playground link
    Link {
        #[command(flatten)]
        common: Common,
        /// Where the playground is served
        #[arg(long, value_name = "URL", default_value = "http://localhost:8080/")]
        base: String,
        /// The view to open
        #[arg(long, value_parser = ["outcomes", "distribution", "shapes", "limit", "growth", "proof"])]
        view: Option<String>,
        /// The seed for what the page samples
        #[arg(long, value_name = "S")]
        seed: Option<u64>,
    },
    /// List the case studies, or print one
    Cases {
        /// The case study to print
        name: Option<String>,
    },
}

impl Command {
    /// Why the call is wrong, if it has a common option that the command would ignore.
    pub fn unusable_option(&self) -> Option<String> {
        let (name, common, unusable, why): (_, _, &[&str], _) = match self {
            Command::Approx { common, .. } => (
                "approx",
                common,
                &["--approx"],
                "it gives the figures for each i as far as `--upto`",
            ),

            Command::Check { common, .. } => (
                "check",
                common,
                &["--expr", "--value", "--approx", "--summary"],
                "it proves the claims as the program states them",
            ),
            Command::Link { common, .. } => (
                "link",
                common,
                &["--expr", "--value", "--summary"],
                "a link runs `main` in full; write an expression or a `-- @value` line into the program",
            ),
            _ => return None,
        };
        let options = [
            ("--expr", common.expr.is_some()),
            ("--value", common.value.is_some()),
            ("--approx", common.approx.is_some()),
            ("--summary", common.summary),
        ];
        options
            .into_iter()
            .find(|(option, given)| *given && unusable.contains(option))
            .map(|(option, _)| format!("`{name}` cannot use `{option}`: {why}"))
    }
}

#[derive(Args)]
pub struct CheckOptions {
    /// Write each obligation's SMT-LIB into this folder
    #[arg(long, value_name = "FOLDER")]
    pub smt: Option<std::path::PathBuf>,
    /// Do not look for counterexamples
    #[arg(long)]
    pub no_search: bool,
    /// Add the seconds of each proof to the JSON
    #[arg(long, requires = "json")]
    pub times: bool,
}

#[derive(Args)]
pub struct Common {
    /// A program, the name of a case study, a playground link, or - for standard input
    pub file: String,
    /// Run this in place of main
    #[arg(long, allow_hyphen_values = true)]
    pub expr: Option<String>,
    /// Replace a top-level definition
    #[arg(long, value_name = "NAME=EXPR", value_parser = assignment)]
    pub set: Vec<(String, String)>,
    /// The random variable, as a function of the value
    #[arg(long, value_name = "EXPR")]
    pub value: Option<String>,
    /// Use geoFin I for geo
    #[arg(long, value_name = "I", value_parser = index)]
    pub approx: Option<usize>,
    /// Leave out the tables of values and costs
    #[arg(long)]
    pub summary: bool,
    /// Stop after this long, with what is known by then [default: 10, or 120 for check]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<f64>,
    /// Print JSON
    #[arg(long, conflicts_with = "csv")]
    pub json: bool,
    /// Print CSV
    #[arg(long)]
    pub csv: bool,
}

const MAX_POINTS: usize = 10_000;

fn index(text: &str) -> Result<usize, String> {
    text.parse()
        .ok()
        .filter(|i| *i <= 10_000_000)
        .ok_or_else(|| "give a whole number from 0 to 10000000".into())
}

fn seconds(text: &str) -> Result<f64, String> {
    text.parse()
        .ok()
        .filter(|seconds| *seconds > 0.0 && *seconds <= 1e9)
        .ok_or_else(|| "give a number of seconds above 0".into())
}

fn assignment(text: &str) -> Result<(String, String), String> {
    let parts = text
        .split_once('=')
        .map(|(name, value)| (name.trim().to_string(), value.trim().to_string()));
    parts
        .filter(|(name, value)| !name.is_empty() && !value.is_empty())
        .ok_or_else(|| "write a name, `=` and a value, as in n=10".into())
}

fn range(text: &str) -> Result<(String, Vec<Frac>), String> {
    let (name, range) = assignment(text)?;
    let number = |text: &str| {
        text.trim()
            .parse::<Frac>()
            .map_err(|_| format!("`{text}` is not a number; write a range such as n=1..20"))
    };
    let (listed, last) = range
        .split_once("..")
        .map_or((&*range, None), |(listed, last)| (listed, Some(last)));
    let listed = listed
        .split(',')
        .map(number)
        .collect::<Result<Vec<_>, _>>()?;
    let Some(last) = last.map(number).transpose()? else {
        return Ok((name, listed));
    };
    let (first, step) = match &listed[..] {
        [first] => (first, Frac::ONE),
        [first, second] if second > first => (first, second - first),
        _ => return Err("a range starts with one number, or with two that increase".into()),
    };
    let points = std::iter::successors(Some(first.clone()), |point| Some(point + &step))
        .take_while(|point| *point <= last);
    match points.take(MAX_POINTS + 1).collect::<Vec<_>>() {
        points if points.is_empty() => Err("this range is empty".into()),
        points if points.len() > MAX_POINTS => {
            Err(format!("a sweep has at most {MAX_POINTS} rows"))
        }
        points => Ok((name, points)),
    }
}
