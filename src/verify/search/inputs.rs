//! Small values of each sort, the smallest first. All of them meet the refinements of their `data`.

use std::rc::Rc;

use super::Searcher;
use crate::analysis::Random;
use crate::eval::{Site, Value};
use crate::number::Frac;
use crate::order::Arrange;
use crate::syntax::ast::Literal;
use crate::types::TypeName;
use crate::types::core::{Con, Expr, ExprKind};
use crate::verify::logic::Sort;

#[derive(Clone)]
pub(super) struct Sample {
    pub value: Value,
    /// As it is written where it is an argument.
    pub text: String,
    size: usize,
}

/// How to write a value that cannot be shown, with `$` for each part, and the function that builds it.
pub(super) const MAKERS: [(&str, &str); 13] = [
    ("dunit $", "dunit"),
    ("tick 1 (dunit $)", "\\a -> tick 1 (dunit a)"),
    (
        "bernoulli 0.5 (dunit $) (dunit $)",
        "\\a b -> bernoulli 0.5 (dunit a) (dunit b)",
    ),
    (
        "bernoulli 0.25 (tick 2 (dunit $)) (dunit $)",
        "\\a b -> bernoulli 0.25 (tick 2 (dunit a)) (dunit b)",
    ),
    (
        "pMap 0.5 (tick 1 (dunit $))",
        "\\a -> pMap 0.5 (tick 1 (dunit a))",
    ),
    (
        "append (dunit $) (tick 3 (dunit $))",
        "\\a b -> append (dunit a) (tick 3 (dunit b))",
    ),
    ("const $", "const"),
    (
        "\\x -> if x == $ then $ else $",
        "\\k a b x -> if x == k then a else b",
    ),
    ("\\x -> $ * x + $", "\\a b x -> a * x + b"),
    ("\\x -> x * x - $", "\\a x -> x * x - a"),
    (
        "\\x -> bernoulli 0.5 (dunit x) (tick 1 (dunit $))",
        "\\a x -> bernoulli 0.5 (dunit x) (tick 1 (dunit a))",
    ),
    ("Set.fromList $", "Set.fromList"),
    ("Bag.fromList $", "Bag.fromList"),
];

const WHOLE: [i64; 20] = [
    0, 1, 2, 3, -1, 4, 5, 6, -2, 7, 8, 9, -3, 12, 16, 17, 32, 65, 128, 300,
];
const MAX_THRESHOLDS: usize = 12;
const FRACTIONS: [(i64, i64); 12] = [
    (0, 1),
    (1, 1),
    (1, 2),
    (2, 1),
    (-1, 1),
    (1, 3),
    (3, 4),
    (3, 1),
    (3, 2),
    (-1, 2),
    (1, 10),
    (5, 1),
];

/// Data grows in layers, each from the values of those before.
const LAYERS: usize = 5;
const TRIES_PER_LAYER: u64 = 120;
const KEPT_PER_LAYER: usize = 18;
const STEPS_PER_VALUE: u64 = 10_000;
const MAX_POOLS: usize = 100;

/// The neighbours of the larger numbers in `predicates`, where a claim is likely to change.
pub(super) fn thresholds(predicates: &[&Expr]) -> Vec<i64> {
    let mut found = Vec::new();
    for predicate in predicates {
        predicate.walk(&mut |expr| {
            if let ExprKind::Literal(Literal::Number(number, _)) = &expr.kind
                && let Some(whole @ 9..1_000_000_000) = number.to_i64()
            {
                found.extend(
                    [whole - 1, whole, whole + 1]
                        .into_iter()
                        .filter(|near| !WHOLE.contains(near)),
                );
            }
        });
    }
    found.arrange();
    found.dedup();
    found.truncate(MAX_THRESHOLDS);
    found
}

/// The sort with whole numbers for its type variables.
fn concrete(sort: &Sort) -> Sort {
    match sort {
        Sort::Of(name, args) => Sort::Of(*name, args.iter().map(concrete).collect()),
        Sort::Any(_) => Sort::Int,
        number => number.clone(),
    }
}

impl Searcher<'_> {
    pub(super) fn pool(&mut self, sort: &Sort) -> Rc<Vec<Sample>> {
        let sort = &concrete(sort);
        if let Some(pool) = self.pools.get(sort) {
            return pool.clone();
        } else if self.pools.len() > MAX_POOLS {
            return Rc::default();
        }
        self.pools.insert(sort.clone(), Rc::default());
        let plain: Vec<Value> = match sort {
            Sort::Int | Sort::Any(_) => WHOLE
                .iter()
                .chain(&self.thresholds)
                .copied()
                .map(Value::Int)
                .collect(),
            Sort::Real => FRACTIONS
                .map(|(numer, denom)| Frac::ratio(numer, denom).into())
                .into(),
            Sort::Of(TypeName::BOOL, _) => [false, true].map(Value::bool).into(),
            Sort::Of(TypeName::CHAR, _) => ['a', 'b', 'c'].map(|c| Value::Char(c.into())).into(),
            _ => Vec::new(),
        };
        let samples = match sort {
            Sort::Of(TypeName::DIST, _) => self.made(&[0, 1, 2, 3, 4, 5], |_, _| sort.arg(0)),
            Sort::Of(TypeName::FUNCTION, _) => self.functions(sort.arg(0), sort.arg(1)),
            _ if self.sorts.is_collection(sort) => self
                .made(&[if sort.is(self.sorts.set) { 11 } else { 12 }], |_, _| {
                    Sort::of(TypeName::LIST, [sort.arg(0)])
                }),
            _ if plain.is_empty() => self.data(sort),
            _ => plain
                .into_iter()
                .zip(0..)
                .map(|(value, size)| self.shown(value, size))
                .collect(),
        };
        let pool = Rc::new(samples);
        self.pools.insert(sort.clone(), pool.clone());
        pool
    }

    fn shown(&self, value: Value, size: usize) -> Sample {
        let text = self.machine.show(&value, None, 2000);
        let is_atom =
            text.starts_with(['[', '(', '"', '\'']) || text.chars().all(char::is_alphanumeric);
        Sample {
            value,
            text: if is_atom { text } else { format!("({text})") },
            size,
        }
    }

    fn functions(&mut self, from: Sort, to: Sort) -> Vec<Sample> {
        let is_comparable = !self.sorts.holds(&from, &|name| {
            name == TypeName::FUNCTION || name == TypeName::DIST
        });
        let is_numeric =
            from.is_number() && to.is_number() && (from != Sort::Real || to == Sort::Real);
        let draws_its_argument = to.is(TypeName::DIST) && to.arg(0) == from;
        let makers: Vec<usize> = [
            (6, true),
            (7, is_comparable),
            (8, is_numeric),
            (8, is_numeric),
            (9, is_numeric),
            (10, draws_its_argument),
        ]
        .into_iter()
        .filter_map(|(maker, fits)| fits.then_some(maker))
        .collect();
        self.made(&makers, |maker, position| {
            if maker == 10 || (maker, position) == (7, 0) {
                from.clone()
            } else {
                to.clone()
            }
        })
    }

    /// Values from the makers, whose parts have the sorts that `part` gives.
    fn made(&mut self, makers: &[usize], part: impl Fn(usize, usize) -> Sort) -> Vec<Sample> {
        let (mut samples, mut random): (Vec<Sample>, _) = (Vec::new(), Random::new(2, 0));
        for (maker, attempt) in makers.iter().copied().cycle().zip(0..80) {
            let (mut text, mut parts) = (MAKERS[maker].0.to_string(), Vec::new());
            for position in 0..text.matches('$').count() {
                let pool = self.pool(&part(maker, position));
                let Some(sample) = pool
                    .get(random.below((2 + attempt / 8).min(pool.len().max(1) as u64)) as usize)
                else {
                    return Vec::new();
                };
                text = text.replacen('$', &sample.text, 1);
                parts.push(sample.value.clone());
            }
            let (text, machine) = (format!("({text})"), &mut self.machine);
            let made = machine
                .global(self.makers[maker])
                .and_then(|maker| machine.apply(&maker, &parts, Site::NONE));
            if let (Ok(value), true) = (made, samples.iter().all(|known| known.text != text)) {
                samples.push(Sample {
                    value,
                    text,
                    size: samples.len(),
                });
            }
        }
        samples
    }

    fn data(&mut self, sort: &Sort) -> Vec<Sample> {
        let (mut samples, mut random): (Vec<Sample>, _) = (Vec::new(), Random::new(3, 0));
        let (constructors, is_opaque) = (
            self.sorts.constructors(sort),
            self.sorts.holds(sort, &|name| {
                name == TypeName::FUNCTION
                    || name == TypeName::DIST
                    || name == self.sorts.set
                    || name == self.sorts.bag
            }),
        );
        for layer in 0..LAYERS {
            let room = samples.len() + KEPT_PER_LAYER;
            for (con, attempt) in constructors.iter().copied().cycle().zip(0..TRIES_PER_LAYER) {
                let pools: Vec<_> = self
                    .sorts
                    .fields(con, sort)
                    .iter()
                    .map(|field| (field == sort, self.pool(field)))
                    .collect();
                if samples.len() >= room || pools.iter().any(|(_, pool)| pool.is_empty()) {
                    continue;
                }
                let reach = |is_own: bool| {
                    if is_own {
                        u64::MAX
                    } else {
                        2 + layer as u64 + attempt / 40
                    }
                };
                let fields: Vec<&Sample> = pools
                    .iter()
                    .map(|(is_own, pool)| {
                        &pool[random.below(reach(*is_own).min(pool.len() as u64)) as usize]
                    })
                    .collect();
                let value = if fields.is_empty() {
                    Value::atom(con)
                } else {
                    Value::data(
                        con,
                        fields.iter().map(|field| field.value.clone()).collect(),
                    )
                };
                if samples.iter().all(|known| known.value != value) && self.is_well_formed(&value) {
                    let size = 4 + fields.iter().map(|field| field.size).sum::<usize>();
                    samples.push(if is_opaque {
                        Sample {
                            text: self.spelled(con, &fields),
                            value,
                            size,
                        }
                    } else {
                        self.shown(value, size)
                    });
                }
            }
            samples.sort_by_key(|sample| sample.size);
            self.pools.insert(sort.clone(), Rc::new(samples.clone()));
            // A list of this very type must grow with it.
            self.pools.retain(|other, pool| {
                !other.args().contains(sort)
                    || pool.is_empty()
                    || !self
                        .sorts
                        .constructors(sort)
                        .iter()
                        .any(|con| self.sorts.fields(*con, sort).contains(other))
            });
        }
        samples
    }

    fn is_well_formed(&mut self, value: &Value) -> bool {
        let outer = self
            .machine
            .budget
            .limit_work(self.machine.budget.work() + STEPS_PER_VALUE);
        let judged = self.judge_fields(value);
        self.machine.budget.max_work = outer;
        matches!(judged, Ok(None))
    }

    fn spelled(&self, con: Con, fields: &[&Sample]) -> String {
        let name = &self.catalog.program.con(con).name;
        let head = if name.starts_with(':') {
            format!("({name})")
        } else {
            name.to_string()
        };
        if fields.is_empty() {
            head
        } else {
            format!(
                "({head} {})",
                fields
                    .iter()
                    .map(|field| &*field.text)
                    .collect::<Vec<_>>()
                    .join(" ")
            )
        }
    }
}
