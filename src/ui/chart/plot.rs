//! Bars, points, lines and rules on two axes. Every name goes into the legend, where nothing can overlap it.

use yew::prelude::*;

use super::scale::Scale;
use super::{hatching, px, text_width};

#[derive(Clone, Default)]
pub struct Axis {
    pub label: String,
    pub log: bool,
    /// Only whole numbers are labelled.
    pub whole: bool,
    /// Names for the positions 0, 1, 2, ..., in place of numbers.
    pub names: Vec<String>,
}

impl Axis {
    pub fn new(label: impl Into<String>) -> Axis {
        Axis {
            label: label.into(),
            ..Axis::default()
        }
    }

    pub fn whole(label: impl Into<String>) -> Axis {
        Axis {
            whole: true,
            ..Axis::new(label)
        }
    }
}

#[derive(Clone, Default)]
pub struct Mark {
    pub x: f64,
    pub y: f64,
    pub interval: Option<(f64, f64)>,
    /// What the readout says of it: a text, or a number for the figure to describe.
    pub tip: Option<String>,
    pub index: Option<usize>,
    pub pick: Option<String>,
    pub stressed: bool,
}

impl Mark {
    pub fn new(x: f64, y: f64, tip: String) -> Mark {
        Mark {
            x,
            y,
            tip: Some(tip),
            ..Mark::default()
        }
    }
}

#[derive(Clone)]
pub enum Layer {
    /// Bars in slots of the given width.
    Bars(Vec<Mark>, f64),
    Points(Vec<Mark>),
    /// Points joined by a line.
    Curve(Vec<Mark>),
    Line(Vec<(f64, f64)>),
    Vertical(f64),
    Horizontal(f64),
    Band(f64, f64),
    /// A hatched bar in a slot of its own, right of the axis.
    Aside(Mark),
}

#[derive(Clone)]
pub struct Series {
    pub name: String,
    /// The stylesheet's name for its colour and dashes.
    pub class: &'static str,
    pub layer: Layer,
}

impl Series {
    pub fn new(name: impl Into<String>, class: &'static str, layer: Layer) -> Series {
        Series {
            name: name.into(),
            class,
            layer,
        }
    }
}

#[derive(Clone)]
pub struct Plot {
    pub x: Axis,
    pub y: Axis,
    pub height: f64,
    pub series: Vec<Series>,
}

const ASIDE: f64 = 34.0;
const LEGEND_ROW: f64 = 20.0;

/// A legend of (name, class, shape) that wraps to `width`, and its height.
pub fn legend<'a>(
    entries: impl Iterator<Item = (&'a str, &'static str, Html)>,
    width: f64,
) -> (Html, f64) {
    let (mut x, mut y, mut items) = (4.0, 11.0, Vec::new());
    for (name, class, shape) in entries.filter(|(name, ..)| !name.is_empty()) {
        let name = super::shorten(name, ((width - 34.0) / 6.6) as usize);
        let length = 0.93 * text_width(&name) + 40.0;
        if x > 4.0 && x + length - 14.0 > width {
            (x, y) = (4.0, y + LEGEND_ROW);
        }
        items.push(html! { <g transform={format!("translate({} {})", px(x), px(y))}><g {class}>{shape}</g><text x="24" y="4.5">{name}</text></g> });
        x += length;
    }
    let height = if items.is_empty() { 0.0 } else { y + 12.0 };
    (html! { <g class="legend">{for items}</g> }, height)
}

impl Layer {
    fn swatch(&self) -> Html {
        match self {
            Layer::Bars(..) | Layer::Band(..) | Layer::Aside(_) => {
                html! { <rect class="bar" x="3" y="-6" width="14" height="12" /> }
            }
            Layer::Points(_) | Layer::Curve(_) => html! { <circle class="point" cx="10" r="4" /> },
            Layer::Line(_) | Layer::Vertical(_) | Layer::Horizontal(_) => {
                html! { <path class="line" d="M0 0h19" /> }
            }
        }
    }

    /// Adds the coordinates that the axes must reach.
    fn reach(&self, xs: &mut Vec<f64>, ys: &mut Vec<f64>) {
        match self {
            Layer::Bars(marks, slot) => {
                xs.extend(
                    marks
                        .iter()
                        .flat_map(|mark| [mark.x - slot / 2.0, mark.x + slot / 2.0]),
                );
                ys.extend(marks.iter().map(|mark| mark.y));
            }
            Layer::Points(marks) | Layer::Curve(marks) => {
                xs.extend(marks.iter().map(|mark| mark.x));
                ys.extend(
                    marks
                        .iter()
                        .flat_map(|mark| mark.interval.map_or([mark.y; 2], Into::into)),
                );
            }
            Layer::Line(points) => points
                .iter()
                .for_each(|(x, y)| (xs.push(*x), ys.push(*y)).0),
            Layer::Vertical(x) => xs.push(*x),
            Layer::Horizontal(y) | Layer::Aside(Mark { y, .. }) => ys.push(*y),
            Layer::Band(..) => {}
        }
    }
}

fn range(values: &[f64], log: bool) -> (f64, f64) {
    let usable = values
        .iter()
        .copied()
        .filter(|value| value.is_finite() && (!log || *value > 0.0));
    usable.fold((f64::INFINITY, f64::NEG_INFINITY), |(lo, hi), value| {
        (lo.min(value), hi.max(value))
    })
}

/// Where the data is drawn.
struct Area {
    x: Scale,
    y: Scale,
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
}

impl Plot {
    pub fn draw(&self, width: f64) -> Html {
        let (key, key_height) = legend(
            self.series
                .iter()
                .map(|series| (&*series.name, series.class, series.layer.swatch())),
            width,
        );
        let (mut xs, mut ys) = (Vec::new(), vec![0.0]);
        self.series
            .iter()
            .for_each(|series| series.layer.reach(&mut xs, &mut ys));
        let ((x_lo, x_hi), (y_lo, y_hi)) = (range(&xs, false), range(&ys, self.y.log));
        let pad = if x_hi > x_lo {
            0.02 * (x_hi - x_lo)
        } else {
            1.0
        };
        let (top, bottom) = (key_height + 10.0, key_height + self.height - 44.0);
        let y = Scale::new(
            (
                y_lo,
                if self.y.log {
                    y_hi
                } else {
                    y_hi + 0.06 * (y_hi - y_lo)
                },
            ),
            self.y.log,
            bottom,
            top,
        );
        let y_ticks = y.ticks((bottom - top) / 34.0, self.y.whole);
        let left = 30.0
            + y_ticks
                .iter()
                .map(|(_, label)| text_width(label))
                .fold(0.0, f64::max);
        let asides = self
            .series
            .iter()
            .filter(|series| matches!(series.layer, Layer::Aside(_)))
            .count();
        let right = width - 14.0 - ASIDE * asides as f64;
        let x = Scale::new((x_lo - pad, x_hi + pad), false, 0.0, 1.0).onto(left, right);
        let area = Area {
            x,
            y,
            left,
            right,
            top,
            bottom,
        };

        let mut slot = right - ASIDE / 2.0 + 10.0;
        let layers = self.series.iter().map(|series| {
            slot += if let Layer::Aside(_) = series.layer { ASIDE } else { 0.0 };
            html! { <g class={classes!("series", series.class)}>{area.layer(&series.layer, slot)}</g> }
        });
        let grid = y_ticks.iter().map(|(value, label)| {
            let at = area.y.at(*value);
            html! { <><path class="grid" d={format!("M{} {}H{}", px(left), px(at), px(width - 4.0))} /><text class="end" x={px(left - 6.0)} y={px(at + 4.0)}>{label}</text></> }
        });
        let ticks = self.x_ticks(&area).into_iter().map(|(value, label)| {
            let at = area.x.at(value);
            html! { <><path class="axis" d={format!("M{} {}v4", px(at), px(bottom))} /><text class="middle" x={px(at.min(width - text_width(&label) / 2.0))} y={px(bottom + 18.0)}>{label}</text></> }
        });
        html! {
            <svg viewBox={format!("0 0 {} {}", px(width), px(key_height + self.height))} aria-hidden="true">
                {hatching()}
                {key}
                <g class="axes">
                    {for grid}
                    {for ticks}
                    <path class="axis" d={format!("M{} {}H{}", px(left), px(bottom), px(right))} />
                    <text class="middle label" x={px((left + right) / 2.0)} y={px(bottom + 38.0)}>{super::shorten(&self.x.label, (width / 8.0) as usize)}</text>
                    <text class="middle label" transform={format!("translate(13 {}) rotate(-90)", px((top + bottom) / 2.0))}>{super::shorten(&self.y.label, (self.height / 8.0) as usize)}</text>
                </g>
                {for layers}
            </svg>
        }
    }

    fn x_ticks(&self, area: &Area) -> Vec<(f64, String)> {
        let name = |(value, label): (f64, String)| match self.x.names.is_empty() {
            true => Some((value, label)),
            false => Some((
                value,
                super::shorten(
                    self.x.names.get(value as usize).filter(|_| value >= 0.0)?,
                    10,
                ),
            )),
        };
        let ticks = |count: f64| {
            area.x
                .ticks(count, self.x.whole)
                .into_iter()
                .filter_map(name)
                .collect::<Vec<_>>()
        };
        let room = area.right - area.left;
        let widest = ticks(room / 40.0)
            .iter()
            .map(|(_, label)| text_width(label))
            .fold(0.0, f64::max);
        ticks(room / (widest + 22.0).max(34.0))
    }
}

impl Area {
    fn path(&self, points: impl Iterator<Item = (f64, f64)>) -> Html {
        let steps = points.enumerate().map(|(at, (x, y))| {
            format!(
                "{}{} {}",
                if at == 0 { 'M' } else { 'L' },
                px(self.x.at(x)),
                px(self.y.at(y))
            )
        });
        html! { <path class="line" d={steps.collect::<String>()} /> }
    }

    fn marked(mark: &Mark, shape: Html) -> Html {
        let class = classes!("mark", mark.stressed.then_some("stressed"));
        html! { <g {class} data-tip={mark.tip.clone()} data-mark={mark.index.map(|index| index.to_string())} data-pick={mark.pick.clone()}>{shape}</g> }
    }

    fn bar(&self, mark: &Mark, centre: f64, slot: f64) -> Html {
        let (zero, end, width) = (
            self.y.at(0.0),
            self.y.at(mark.y),
            if slot < 4.0 {
                slot.max(1.5)
            } else {
                (0.84 * slot).min(72.0)
            },
        );
        let height = (zero - end)
            .abs()
            .max(if mark.y == 0.0 { 0.0 } else { 1.0 });
        let shape = html! {
            <>
                <rect class="target" x={px(centre - slot.max(3.0) / 2.0)} y={px(self.top)} width={px(slot.max(3.0))} height={px(self.bottom - self.top)} />
                <rect class="bar" x={px(centre - width / 2.0)} y={px(zero.max(end) - height)} width={px(width)} height={px(height)} />
            </>
        };
        Area::marked(mark, shape)
    }

    fn points(&self, marks: &[Mark]) -> Html {
        let radius = ((self.right - self.left) / marks.len() as f64 / 3.0).clamp(1.8, 4.0);
        let point = |mark: &Mark| {
            let (x, y) = (px(self.x.at(mark.x)), px(self.y.at(mark.y)));
            let shape = html! {
                <>
                    {for mark.interval.map(|(lo, hi)| html! { <path class="whisker" d={format!("M{x} {}V{}", px(self.y.at(lo)), px(self.y.at(hi)))} /> })}
                    <circle class="target" cx={x.clone()} cy={y.clone()} r="10" />
                    <circle class="point" cx={x} cy={y} r={px(if mark.stressed { 6.5 } else { radius })} />
                </>
            };
            Area::marked(mark, shape)
        };
        marks.iter().map(point).collect()
    }

    fn layer(&self, layer: &Layer, aside: f64) -> Html {
        match layer {
            Layer::Bars(marks, slot) => marks
                .iter()
                .map(|mark| {
                    self.bar(
                        mark,
                        self.x.at(mark.x),
                        self.x.at(mark.x + slot / 2.0) - self.x.at(mark.x - slot / 2.0),
                    )
                })
                .collect(),
            Layer::Aside(mark) => self.bar(mark, aside, ASIDE - 6.0),
            Layer::Points(marks) => self.points(marks),
            Layer::Curve(marks) => {
                html! { <>{self.path(marks.iter().map(|mark| (mark.x, mark.y)))}{self.points(marks)}</> }
            }
            Layer::Line(points) => self.path(points.iter().copied()),
            Layer::Vertical(x) => {
                html! { <path class="line" d={format!("M{} {}V{}", px(self.x.at(*x)), px(self.top), px(self.bottom))} /> }
            }
            Layer::Horizontal(y) => {
                html! { <path class="line" d={format!("M{} {}H{}", px(self.left), px(self.y.at(*y)), px(self.right))} /> }
            }
            Layer::Band(from, to) => {
                let (from, to) = (self.x.at(*from), self.x.at(*to));
                html! { <rect class="bar" x={px(from)} y={px(self.top)} width={px(to - from)} height={px(self.bottom - self.top)} /> }
            }
        }
    }
}
