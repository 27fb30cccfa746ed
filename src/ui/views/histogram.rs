//! The histogram of one numeric quantity, as several views draw it.

use std::rc::Rc;

use yew::prelude::*;

use crate::api::table::{Cell, Column, Table};
use crate::api::{Bound, Figures, VariableRow};
use crate::number::Frac;
use crate::ui::chart::{Axis, Figure, Layer, Mark, Plot, Series};

/// With more values than this, neighbours share a bar.
const MAX_BARS: usize = 160;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Mode {
    #[default]
    Equal,
    AtMost,
    AtLeast,
}

#[derive(Clone, Default, PartialEq)]
pub struct Histogram {
    /// What is measured.
    pub name: String,
    pub rows: Vec<VariableRow>,
    pub figures: Figures,
    pub mean: Option<Frac>,
    pub variance: Option<Frac>,
    pub bound: Option<Bound>,
    /// Sampled rows to draw on top, with the number of runs.
    pub samples: Option<(Vec<VariableRow>, u64)>,
    /// A law to draw on top, with its name.
    pub law: Option<(String, Vec<VariableRow>)>,
    pub mode: Mode,
    pub log: bool,
    pub height: f64,
}

/// Bars of equal width. Each holds a range of the rows.
struct Bins {
    width: f64,
    /// Where the first bin starts, if values are grouped at all.
    origin: Option<f64>,
}

impl Bins {
    fn of(rows: &[VariableRow]) -> Bins {
        let xs: Vec<f64> = rows.iter().map(|row| row.value.to_f64()).collect();
        let whole = rows.iter().all(|row| row.value.is_integer());
        let gap = xs
            .windows(2)
            .map(|pair| pair[1] - pair[0])
            .reduce(f64::min)
            .unwrap_or(1.0);
        match (xs.first(), xs.last()) {
            (Some(first), Some(last)) if rows.len() > MAX_BARS => {
                let width = (last - first) / MAX_BARS as f64;
                let width = if whole {
                    (width / gap).ceil() * gap
                } else {
                    width
                };
                Bins {
                    width,
                    origin: Some(first - if whole { gap / 2.0 } else { 0.0 }),
                }
            }
            _ => Bins {
                width: if whole && rows.len() < 2 { 1.0 } else { gap },
                origin: None,
            },
        }
    }

    fn centre(&self, row: &VariableRow) -> f64 {
        let x = row.value.to_f64();
        self.origin.map_or(x, |origin| {
            origin + (((x - origin) / self.width).floor() + 0.5) * self.width
        })
    }

    /// The centre of each bin that has rows, and the range of those rows.
    fn split(&self, rows: &[VariableRow]) -> Vec<(f64, std::ops::Range<usize>)> {
        let mut start = 0;
        let bins = rows
            .chunk_by(|a, b| self.origin.is_some() && self.centre(a) == self.centre(b))
            .map(|bin| {
                start += bin.len();
                (self.centre(&bin[0]), start - bin.len()..start)
            });
        bins.collect()
    }
}

impl Histogram {
    fn sign(&self) -> &'static str {
        match self.mode {
            Mode::Equal => "=",
            Mode::AtMost => "≤",
            Mode::AtLeast => "≥",
        }
    }

    /// The mass of the outcomes beyond the last row.
    fn unlisted(&self) -> f64 {
        let rest =
            self.figures.mass.to_f64() - self.rows.iter().map(|row| row.prob.to_f64()).sum::<f64>();
        if rest > 1e-9 * self.figures.mass.to_f64() {
            rest
        } else {
            0.0
        }
    }

    /// The heights of the bars, as floats. `beyond` is the mass right of the last.
    fn marks(&self, bins: &Bins, rows: &[VariableRow], beyond: f64) -> Vec<Mark> {
        let sum = |range: std::ops::Range<usize>| {
            rows[range].iter().map(|row| row.prob.to_f64()).sum::<f64>()
        };
        let mut marks: Vec<Mark> = bins
            .split(rows)
            .into_iter()
            .map(|(x, range)| Mark {
                x,
                y: sum(range),
                ..Mark::default()
            })
            .collect();
        let mut total = if self.mode == Mode::AtLeast {
            beyond
        } else {
            0.0
        };
        let mut accumulate = |mark: &mut Mark| {
            total += mark.y;
            mark.y = total;
        };
        match self.mode {
            Mode::Equal => {}
            Mode::AtMost => marks.iter_mut().for_each(accumulate),
            Mode::AtLeast => marks.iter_mut().rev().for_each(&mut accumulate),
        }
        marks
    }

    fn amount(&self, prob: &Frac) -> String {
        match self.figures.relation(crate::api::Quantity::Mass) {
            "≈" => format!("≈ {}", prob.decimal(3).0),
            relation => format!("{relation} {}", prob.with_decimal()),
        }
    }

    /// The exact text for one bar.
    fn describe(&self, bar: usize) -> String {
        let Some((_, range)) = Bins::of(&self.rows).split(&self.rows).into_iter().nth(bar) else {
            return String::new();
        };
        let sum = |rows: &[VariableRow]| rows.iter().map(|row| &row.prob).sum::<Frac>();
        let (first, last, name) = (
            self.rows[range.start].value.folded(),
            self.rows[range.end - 1].value.folded(),
            &self.name,
        );
        let (event, prob) = match self.mode {
            Mode::Equal if range.len() > 1 => {
                (format!("{first} ≤ {name} ≤ {last}"), sum(&self.rows[range]))
            }
            Mode::Equal => (format!("{name} = {first}"), sum(&self.rows[range])),
            Mode::AtMost => (format!("{name} ≤ {last}"), sum(&self.rows[..range.end])),
            Mode::AtLeast => (
                format!("{name} ≥ {first}"),
                &self.figures.mass - &sum(&self.rows[..range.start]),
            ),
        };
        format!("P({event}) {}", self.amount(&prob))
    }

    fn plot(&self) -> Plot {
        let (bins, mut series) = (Bins::of(&self.rows), Vec::new());
        if let (Some(mean), Some(variance)) = (
            &self.mean,
            self.variance
                .as_ref()
                .filter(|variance| variance.is_positive()),
        ) {
            let (centre, deviation) = (mean.to_f64(), variance.sqrt_above());
            let band = Layer::Band(centre - deviation.to_f64(), centre + deviation.to_f64());
            series.push(Series::new(
                format!("standard deviation ≈ {}", deviation.decimal(3).0),
                "spread",
                band,
            ));
        }
        let bars = self
            .marks(&bins, &self.rows, self.unlisted())
            .into_iter()
            .enumerate()
            .map(|(index, mark)| Mark {
                index: Some(index),
                ..mark
            });
        let class = if self.figures.sample.is_some() {
            "estimate"
        } else {
            "exact"
        };
        series.push(Series::new(
            self.figures.strength().word(),
            class,
            Layer::Bars(bars.collect(), bins.width),
        ));
        series.extend(self.law.iter().map(|(name, rows)| {
            Series::new(name, "law", Layer::Curve(self.marks(&bins, rows, 0.0)))
        }));
        series.extend(self.samples.iter().map(|(rows, runs)| {
            Series::new(
                format!("{runs} samples"),
                "sampled",
                Layer::Points(self.marks(&bins, rows, 0.0)),
            )
        }));
        series.extend(self.mean.iter().map(|mean| {
            let value = if self.figures.strength() == crate::api::Strength::Exact {
                mean.about(4)
            } else {
                format!("≈ {}", mean.decimal(4).0)
            };
            Series::new(
                format!("mean {value}"),
                "mean",
                Layer::Vertical(mean.to_f64()),
            )
        }));
        series.extend(self.bound.iter().map(|bound| {
            let name = format!(
                "{} {}",
                if bound.relation == "==" {
                    "claimed"
                } else {
                    "bound"
                },
                bound
                    .value
                    .exact()
                    .map_or(bound.value.words(), |exact| exact.about(4))
            );
            Series::new(name, "bound", Layer::Vertical(bound.value.lo.to_f64()))
        }));
        let (missing, unlisted) = (self.figures.missing.total(), self.unlisted());
        if unlisted > 0.0 && self.mode == Mode::Equal {
            let tip = format!("The outcomes beyond the last bar have mass ≈ {unlisted:.2e}.");
            series.push(Series::new(
                "the rest of the tail",
                "tail",
                Layer::Aside(Mark::new(0.0, unlisted, tip)),
            ));
        }
        if missing.is_positive() {
            let causes: Vec<String> = self
                .figures
                .missing
                .causes()
                .into_iter()
                .map(|(cause, mass)| {
                    format!("{} {cause}", Cell::of(&self.figures, Some(mass)).words())
                })
                .collect();
            series.push(Series::new(
                format!("missing {}", missing.percent()),
                "missing",
                Layer::Aside(Mark::new(
                    0.0,
                    missing.to_f64(),
                    format!("Missing: {}", causes.join("; ")),
                )),
            ));
        }
        let x = Axis {
            whole: self.rows.iter().all(|row| row.value.is_integer()),
            ..Axis::new(&*self.name)
        };
        Plot {
            x,
            y: Axis {
                log: self.log,
                ..Axis::new(format!("P({} {} x)", self.name, self.sign()))
            },
            height: self.height,
            series,
        }
    }

    fn table(&self) -> Table {
        let rows = self.rows.iter().map(|row| {
            vec![
                Cell::Exact(row.value.clone()),
                Cell::of(&self.figures, Some(&row.prob)),
            ]
        });
        Table {
            columns: vec![Column::number(&self.name), Column::number("probability")],
            rows: rows.collect(),
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct HistogramProps {
    pub title: AttrValue,
    pub name: &'static str,
    pub data: Rc<Histogram>,
    #[prop_or_default]
    pub caption: AttrValue,
}

#[component]
pub fn HistogramFigure(
    HistogramProps {
        title,
        name,
        data,
        caption,
    }: &HistogramProps,
) -> Html {
    let (drawn, described, tabled) = (data.clone(), data.clone(), data.clone());
    let caption = if data.rows.is_empty() && data.figures.mass.is_zero() {
        "There is no outcome: all the mass is missing.".into()
    } else {
        caption.clone()
    };
    html! {
        <Figure title={title.clone()} name={*name} {caption} draw={move |width| drawn.plot().draw(width)}
            describe={move |bar| described.describe(bar)} table={move |()| tabled.table()} />
    }
}
