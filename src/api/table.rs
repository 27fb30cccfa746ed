//! Tables of results, for the page's table views and for CSV.

use super::report::{Answer, Approximations, Figures, Quantity, Sweep};
use crate::number::Frac;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    pub columns: Vec<Column>,
    pub rows: Vec<Vec<Cell>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Column {
    Text(String),
    /// In CSV it becomes numerator, denominator and decimal, since a spreadsheet reads `1/2` as a date.
    Number(String),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Text(String),
    Exact(Frac),
    /// A number of which only the decimal means something.
    About(Frac),
    Empty,
}

impl Column {
    pub fn text(name: &str) -> Column {
        Column::Text(name.into())
    }

    pub fn number(name: &str) -> Column {
        Column::Number(name.into())
    }

    pub fn name(&self) -> &str {
        let (Column::Text(name) | Column::Number(name)) = self;
        name
    }
}

impl Cell {
    pub fn text(text: impl ToString) -> Cell {
        Cell::Text(text.to_string())
    }

    /// A number that `figures` gave: an estimate is no exact fraction.
    pub fn of(figures: &Figures, number: Option<&Frac>) -> Cell {
        number.cloned().map_or(
            Cell::Empty,
            if figures.sample.is_some() {
                Cell::About
            } else {
                Cell::Exact
            },
        )
    }

    pub fn words(&self) -> String {
        match self {
            Cell::Text(text) => text.clone(),
            Cell::Exact(number) => number.with_decimal(),
            Cell::About(number) => format!("≈ {}", number.decimal(5).0),
            Cell::Empty => String::new(),
        }
    }
}

/// Quotes a field. Text that a spreadsheet would compute, or read as a date, gets a leading apostrophe.
fn field(text: &str) -> String {
    let is_integer = text.parse::<i64>().is_ok() && !text.starts_with('+');
    let is_fraction = text.contains('/') && text.parse::<Frac>().is_ok();
    let risky = is_fraction
        || (text.trim_start().starts_with(['=', '+', '-', '@']) && !is_integer)
        || text.starts_with(['\t', '\r']);
    let text = if risky {
        format!("'{text}")
    } else {
        text.to_string()
    };
    if text.contains([',', ';', '"', '\n', '\r', '\t']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}

impl Table {
    pub fn csv(&self) -> String {
        let header = self.columns.iter().flat_map(|column| match column {
            Column::Text(name) => vec![field(name)],
            Column::Number(name) => ["numerator", "denominator", "decimal"]
                .map(|part| field(&format!("{name}_{part}")))
                .into(),
        });
        let mut lines = vec![header.collect::<Vec<_>>()];
        for row in &self.rows {
            let fields =
                row.iter()
                    .zip(&self.columns)
                    .flat_map(|(cell, column)| match (cell, column) {
                        (Cell::Exact(x), Column::Number(_)) => vec![
                            x.numer().to_string(),
                            x.denom().to_string(),
                            x.decimal(15).0,
                        ],
                        (Cell::About(x), Column::Number(_)) => {
                            vec![String::new(), String::new(), x.decimal(15).0]
                        }
                        (_, Column::Number(_)) => vec![String::new(); 3],
                        (_, Column::Text(_)) => vec![field(&cell.words())],
                    });
            lines.push(fields.collect());
        }
        lines
            .into_iter()
            .map(|fields| fields.join(",") + "\n")
            .collect()
    }
}

const QUANTITIES: [(Quantity, &str); 3] = [
    (Quantity::Mass, "mass"),
    (Quantity::ExpectCost, "expectCost"),
    (Quantity::ExpectVal, "expectVal"),
];

fn figure_columns() -> impl Iterator<Item = Column> {
    QUANTITIES.into_iter().map(|(_, name)| Column::number(name))
}

fn figure_cells(figures: &Figures) -> impl Iterator<Item = Cell> {
    QUANTITIES
        .into_iter()
        .map(|(quantity, _)| Cell::of(figures, figures.get(quantity)))
}

impl Answer {
    /// All figures and tables in one, with a column that says which each row belongs to.
    pub fn table(&self) -> Table {
        let figures = &self.figures;
        let row = |table: &str, value: Cell, cost: Option<&Frac>, amount: &Frac| {
            vec![
                Cell::text(table),
                value,
                cost.cloned().map_or(Cell::Empty, Cell::Exact),
                Cell::of(figures, Some(amount)),
                Cell::text(figures.status.word()),
            ]
        };
        let mut rows: Vec<_> = QUANTITIES
            .iter()
            .filter_map(|(quantity, name)| {
                Some(row(name, Cell::Empty, None, figures.get(*quantity)?))
            })
            .collect();
        rows.extend(
            figures
                .missing
                .causes()
                .into_iter()
                .map(|(cause, mass)| row("missing", Cell::text(cause), None, mass)),
        );
        rows.extend(
            self.values
                .iter()
                .flatten()
                .map(|entry| row("values", Cell::text(&entry.value), None, &entry.prob)),
        );
        rows.extend(
            self.variable_values
                .iter()
                .flatten()
                .map(|entry| row("variable", Cell::text(&entry.value), None, &entry.prob)),
        );
        rows.extend(
            self.costs
                .iter()
                .flatten()
                .map(|entry| row("costs", Cell::Empty, Some(&entry.cost), &entry.prob)),
        );
        rows.extend(self.paths.iter().flatten().map(|entry| {
            row(
                "paths",
                Cell::text(&entry.value),
                Some(&entry.cost),
                &entry.prob,
            )
        }));
        let rests = [
            ("valuesRest", &self.values_rest),
            ("costsRest", &self.costs_rest),
        ];
        rows.extend(
            rests
                .into_iter()
                .filter(|(_, rest)| !rest.is_zero())
                .map(|(name, rest)| row(name, Cell::Empty, None, rest)),
        );
        let columns = vec![
            Column::text("table"),
            Column::text("value"),
            Column::number("cost"),
            Column::number("amount"),
            Column::text("status"),
        ];
        Table { columns, rows }
    }
}

impl Approximations {
    pub fn table(&self) -> Table {
        let columns = [Column::text("i")]
            .into_iter()
            .chain(figure_columns())
            .chain([Column::number("gap")])
            .collect();
        let rows = self.rows.iter().map(|row| {
            let gap = self
                .limit()
                .zip(row.figures.get(self.quantity))
                .map_or(Cell::Empty, |(limit, term)| {
                    Cell::Exact(&limit.value - term)
                });
            [Cell::text(row.i)]
                .into_iter()
                .chain(figure_cells(&row.figures))
                .chain([gap])
                .collect()
        });
        Table {
            columns,
            rows: rows.collect(),
        }
    }
}

impl Sweep {
    pub fn table(&self) -> Table {
        let whole = self.rows.iter().all(|row| row.at.is_integer());
        let last = [
            Column::number("margin"),
            Column::number("bound"),
            Column::text("claim"),
            Column::text("status"),
            Column::text("geoFin"),
        ];
        let first = if whole {
            Column::text(&self.name)
        } else {
            Column::number(&self.name)
        };
        let rows = self.rows.iter().map(|row| {
            let quantity = row
                .figures
                .main_quantity(row.claim.as_ref(), self.variable.is_some());
            let bound = row
                .claim
                .as_ref()
                .and_then(|claim| claim.bound_on(quantity));
            let last = [
                row.figures
                    .interval(quantity)
                    .map_or(Cell::Empty, |interval| {
                        Cell::About((&interval.hi - &interval.lo) * Frac::HALF)
                    }),
                bound.map_or(Cell::Empty, |bound| {
                    bound.value.exact().map_or_else(
                        || Cell::About(bound.value.lo.clone()),
                        |exact| Cell::Exact(exact.clone()),
                    )
                }),
                row.claim
                    .as_ref()
                    .map_or(Cell::Empty, |claim| Cell::text(claim.verdict.word())),
                Cell::text(row.figures.status.word()),
                row.figures.approx.map_or(Cell::Empty, Cell::text),
            ];
            let first = if whole {
                Cell::text(&row.at)
            } else {
                Cell::Exact(row.at.clone())
            };
            [first]
                .into_iter()
                .chain(figure_cells(&row.figures))
                .chain(last)
                .collect()
        });
        Table {
            columns: [first]
                .into_iter()
                .chain(figure_columns())
                .chain(last)
                .collect(),
            rows: rows.collect(),
        }
    }
}
