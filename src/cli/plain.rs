//! Reports as text for people.

use crate::api::table::{Cell, Table};
use crate::api::{
    Answer, Approximations, Claim, Figures, Quantity, Reason, Report, Strength, Sweep, Verdict,
};
use crate::number::Frac;

const BAR_WIDTH: f64 = 32.0;
/// A longer table is cut here. JSON and CSV have all of it.
const MAX_ROWS: usize = 60;

pub fn report(report: &Report) -> String {
    let lines = match report {
        Report::Plain(plain) if plain.status == Strength::Exact => [plain.result.clone()]
            .into_iter()
            .chain(claim(plain.claim.as_ref(), None))
            .collect(),
        Report::Plain(plain) => [format!("{}  ({})", plain.result, plain.status.word())]
            .into_iter()
            .chain(claim(plain.claim.as_ref(), None))
            .collect(),
        Report::Answer(found) => answer(found),
        Report::Approx(found) => approximations(found),
        Report::Sweep(found) => sweep(found),
        _ => Vec::new(),
    };
    lines
        .into_iter()
        .map(|line| line.trim_end().to_string() + "\n")
        .collect()
}

/// The whole fraction if it fits a few lines, with its decimal.
fn whole(number: &Frac) -> String {
    if number.bits() > 600 || number.is_integer() {
        number.with_decimal()
    } else {
        format!("{number} {}", number.about(6))
    }
}

fn figure(figures: &Figures, quantity: Quantity, variable: Option<&str>) -> Option<String> {
    let (number, label) = (figures.get(quantity)?, quantity.label(variable));
    let value = match (&figures.sample, figures.interval(quantity)) {
        (None, _) => whole(number),
        (Some(_), None) => number.decimal(6).0,
        (Some(_), Some(interval)) => format!(
            "{}  (95% interval {} to {})",
            number.decimal(6).0,
            interval.lo.decimal(5).0,
            interval.hi.decimal(5).0
        ),
    };
    Some(format!(
        "{label} {} {value}  {}",
        figures.relation(quantity),
        figures.strength().word()
    ))
}

fn answer(answer: &Answer) -> Vec<String> {
    let (figures, variable) = (&answer.figures, answer.variable.as_deref());
    let number = |x: &Frac| Cell::of(figures, Some(x)).words();
    let mut lines: Vec<String> = [Quantity::ExpectCost, Quantity::ExpectVal, Quantity::Mass]
        .into_iter()
        .filter_map(|quantity| figure(figures, quantity, variable))
        .collect();
    lines.extend(
        figures
            .missing
            .causes()
            .into_iter()
            .map(|(cause, mass)| format!("  missing {}: {cause}", number(mass))),
    );
    lines.extend(
        figures
            .approx
            .map(|i| format!("with geoFin {i} for geo (choose with --approx)")),
    );
    lines.extend(
        figures
            .partial
            .iter()
            .map(|partial| format!("partial: {}", partial.reason.words())),
    );
    if figures.is_too_large()
        && figures
            .partial
            .as_ref()
            .is_some_and(|partial| matches!(partial.reason, Reason::Time | Reason::Memory))
    {
        lines.push("Only equal outcomes merge, so a running total goes further than a list of all draws. `tossup sample` gives estimates.".into());
    }
    if let Some(sample) = &figures.sample {
        let shortfall = if sample.runs < sample.requested {
            format!(" of {}, because the budget ended", sample.requested)
        } else {
            String::new()
        };
        lines.push(format!(
            "estimated from {} runs{shortfall}, with seed {}",
            sample.runs, sample.seed
        ));
    }
    lines.extend(answer.limits.iter().map(|limit| {
        format!(
            "limit of {} = {}  extrapolated: {}",
            limit.quantity.label(variable),
            whole(&limit.value),
            limit.detail
        )
    }));
    lines.extend(claim(
        answer.claim.as_ref().filter(|_| figures.sample.is_none()),
        figures.approx,
    ));
    if let Some(paths) = &answer.paths {
        let rows = paths.iter().map(|path| {
            vec![
                path.cost.to_string(),
                path.prob.to_string(),
                path.value.clone(),
            ]
        });
        lines.push(String::new());
        lines.extend(columns(
            [["cost", "probability", "value"].map(String::from).into()]
                .into_iter()
                .chain(rows)
                .collect(),
        ));
        return lines;
    }
    let mut add = |title: &str, rows: Vec<(String, &Frac)>, rest: &Frac| {
        lines.extend(histogram(title, &rows, rest, &number))
    };
    add(
        "cost",
        answer
            .costs
            .iter()
            .flatten()
            .map(|row| (row.cost.folded(), &row.prob))
            .collect(),
        &answer.costs_rest,
    );
    add(
        variable.unwrap_or("variable"),
        answer
            .variable_values
            .iter()
            .flatten()
            .map(|row| (row.value.folded(), &row.prob))
            .collect(),
        &Frac::ZERO,
    );
    add(
        "value",
        answer
            .values
            .iter()
            .flatten()
            .map(|row| (row.value.clone(), &row.prob))
            .collect(),
        &answer.values_rest,
    );
    lines
}

fn claim(claim: Option<&Claim>, approx: Option<usize>) -> Vec<String> {
    let Some(claim) = claim else {
        return Vec::new();
    };
    let scope = approx.map_or(String::new(), |i| format!(" and geoFin {i}"));
    let proviso = if claim.verdict == Verdict::Holds {
        " (checked, not proved)"
    } else {
        ""
    };
    let verdict = if claim.verdict == Verdict::Undecided {
        "is undecided"
    } else {
        claim.verdict.word()
    };
    let parts = claim.parts.iter().map(|part| {
        format!(
            "  {:<10}{}{}{}",
            part.verdict.word(),
            part.text,
            if part.detail.is_empty() { "" } else { ": " },
            part.detail
        )
    });
    [format!(
        "the claim {verdict} for these parameters{scope}{proviso}"
    )]
    .into_iter()
    .chain(parts)
    .collect()
}

fn histogram(
    title: &str,
    rows: &[(String, &Frac)],
    rest: &Frac,
    number: &dyn Fn(&Frac) -> String,
) -> Vec<String> {
    if rows.is_empty() && rest.is_zero() {
        return Vec::new();
    }
    let shown = &rows[..rows.len().min(MAX_ROWS)];
    let tallest = shown
        .iter()
        .map(|(_, prob)| *prob)
        .max()
        .cloned()
        .unwrap_or(Frac::ONE);
    let mut table = vec![vec![title.to_string(), String::new(), "probability".into()]];
    for (label, prob) in shown {
        let label = if label.chars().count() > 100 {
            label.chars().take(99).chain(['…']).collect()
        } else {
            label.clone()
        };
        table.push(vec![
            label,
            "█".repeat(((*prob / &tallest).to_f64() * BAR_WIDTH).round() as usize),
            number(prob),
        ]);
    }
    let mut lines = [vec![String::new()], columns(table)].concat();
    if rows.len() > shown.len() {
        lines.push(format!(
            "… and {} more rows, which --json and --csv list",
            rows.len() - shown.len()
        ));
    }
    lines.extend(
        rest.is_positive()
            .then(|| format!("not listed: mass {}", number(rest))),
    );
    lines
}

/// Pads each column to its widest cell.
fn columns(rows: Vec<Vec<String>>) -> Vec<String> {
    let width = |column: usize| {
        rows.iter()
            .map(|row| row[column].chars().count())
            .max()
            .unwrap_or(0)
            .min(120)
    };
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    rows.iter()
        .map(|row| {
            row.iter()
                .zip(&widths)
                .map(|(cell, width)| format!("{cell:<width$}  "))
                .collect()
        })
        .collect()
}

/// The table without the columns that are empty throughout.
fn table(table: &Table) -> Vec<String> {
    let kept: Vec<usize> = (0..table.columns.len())
        .filter(|column| table.rows.iter().any(|row| row[*column] != Cell::Empty))
        .collect();
    let header = kept
        .iter()
        .map(|column| table.columns[*column].name().to_string())
        .collect();
    columns(
        [header]
            .into_iter()
            .chain(
                table
                    .rows
                    .iter()
                    .map(|row| kept.iter().map(|column| row[*column].words()).collect()),
            )
            .collect(),
    )
}

fn approximations(found: &Approximations) -> Vec<String> {
    let what = if found.unrolled {
        "the recursion unrolled i times"
    } else {
        "geoFin i for geo"
    };
    let mut lines = [
        vec![format!("Each row is exact, with {what}."), String::new()],
        table(&found.table()),
    ]
    .concat();
    lines.extend(
        found
            .stopped
            .map(|reason| format!("There are no more rows: {}.", reason.words())),
    );
    lines.push(String::new());
    for limit in &found.limits {
        lines.push(format!(
            "limit of {} = {}  {}: {}",
            limit.quantity.label(found.variable.as_deref()),
            whole(&limit.value),
            limit.origin.word(),
            limit.detail
        ));
    }
    lines.extend(found.no_limit.iter().map(|why| {
        format!(
            "no limit of {}: {why}",
            found.quantity.label(found.variable.as_deref())
        )
    }));
    if !found.unrolled {
        lines.extend([String::new(), "The approximation axiom:".into()]);
        lines.extend(
            found
                .conditions
                .iter()
                .map(|condition| format!("  {}: {}", condition.statement(), condition.finding())),
        );
        lines.push(found.conclusion());
    }
    lines
}

fn sweep(found: &Sweep) -> Vec<String> {
    let mut lines = table(&found.table());
    if let Some(sample) = found
        .rows
        .iter()
        .find_map(|row| row.figures.sample.as_ref())
    {
        lines.push(format!("The budget ended, so some rows are sampled, with seed {}. The margin is that of a 95% interval.", sample.seed));
    }
    lines
}
