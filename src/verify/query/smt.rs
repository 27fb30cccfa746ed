//! Writes formulas as SMT-LIB. What the solver has no theory for becomes an uninterpreted symbol.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use crate::number::Frac;
use crate::types::TypeName;
use crate::types::core::Con;
use crate::verify::logic::{Op, Sort, Term, Terms};
use crate::verify::walk::Walker;

/// The solver's steps for one query. Unlike a time limit, it gives the same answer on every machine.
const STEPS: u32 = 1_500_000;
const MAX_SORTS: usize = 200;

struct Writer<'a, 'p> {
    walker: &'a Walker<'p>,
    terms: &'a Terms<'p>,
    is_linear: bool,
    sorts: Vec<Sort>,
    symbols: FxHashMap<(Op, Vec<Sort>, Sort), String>,
    shapes: FxHashMap<String, u32>,
    written: FxHashMap<Term, String>,
    body: String,
}

pub fn write(walker: &Walker, facts: &[Term], is_linear: bool) -> Option<String> {
    let (sorts, symbols, shapes, written, body) = Default::default();
    let mut writer = Writer {
        walker,
        terms: &walker.terms,
        is_linear,
        sorts,
        symbols,
        shapes,
        written,
        body,
    };
    for fact in facts {
        let text = writer.term(*fact);
        _ = writeln!(writer.body, "(assert {text})");
    }
    let declarations = writer.declarations()?;
    Some(format!(
        "(set-option :rlimit {STEPS})\n{declarations}{}(check-sat-using smt)\n",
        writer.body
    ))
}

/// The letters of a name that SMT-LIB takes as they are.
fn plain(name: &str) -> String {
    name.chars()
        .filter(char::is_ascii_alphabetic)
        .take(24)
        .collect()
}

fn numeral(value: &Frac, sort: &Sort) -> String {
    let size = value.abs();
    let text = match sort {
        Sort::Real if size.is_integer() => format!("{size}.0"),
        Sort::Real => format!("(/ {}.0 {}.0)", size.numer(), size.denom()),
        _ => size.to_string(),
    };
    if value.is_negative() {
        format!("(- {text})")
    } else {
        text
    }
}

fn applied(head: &str, args: &[String]) -> String {
    if args.is_empty() {
        head.into()
    } else {
        format!("({head} {})", args.join(" "))
    }
}

impl Writer<'_, '_> {
    fn sort(&mut self, sort: &Sort) -> String {
        match sort {
            Sort::Int | Sort::Of(TypeName::CHAR, _) => "Int".into(),
            Sort::Real | Sort::Any(_) => "Real".into(),
            Sort::Of(TypeName::BOOL, _) => "Bool".into(),
            Sort::Of(name, _) => {
                let position = self
                    .sorts
                    .iter()
                    .position(|known| known == sort)
                    .unwrap_or_else(|| {
                        self.sorts.push(sort.clone());
                        self.sorts.len() - 1
                    });
                format!(
                    "T{position}{}",
                    plain(&self.terms.sorts.program.types.info(*name).name)
                )
            }
        }
    }

    fn constructor(&mut self, con: Con, sort: &Sort) -> String {
        format!(
            "{}.{}{}",
            self.sort(sort),
            plain(&self.terms.sorts.program.con(con).name),
            con.0
        )
    }

    fn declarations(&mut self) -> Option<String> {
        let (mut text, mut names, mut bodies, mut at) =
            (String::new(), String::new(), String::new(), 0);
        while let Some(sort) = self.sorts.get(at).cloned() {
            let (name, mut cases) = (self.sort(&sort), Vec::new());
            for con in self.terms.sorts.constructors(&sort) {
                let head = self.constructor(con, &sort);
                let fields = self.terms.sorts.fields(con, &sort).into_iter().enumerate();
                cases.push(format!(
                    "({head}{})",
                    fields
                        .map(|(position, field)| format!(
                            " ({head}.{position} {})",
                            self.sort(&field)
                        ))
                        .collect::<String>()
                ));
            }
            _ = match cases.is_empty() {
                true => writeln!(text, "(declare-sort {name} 0)"),
                false => {
                    write!(names, "({name} 0)").and(write!(bodies, "\n  ({})", cases.join(" ")))
                }
            };
            at = Some(at + 1).filter(|count| *count < MAX_SORTS)?;
        }
        Some(if names.is_empty() {
            text
        } else {
            format!("{text}(declare-datatypes ({names}) ({bodies}))\n")
        })
    }

    /// The term where `sort` is wanted.
    fn term_at(&mut self, term: Term, sort: &Sort) -> String {
        match self.terms.value(term) {
            Some(value) => numeral(value, sort),
            None if *sort == Sort::Real && *self.terms.sort(term) == Sort::Int => {
                format!("(to_real {})", self.term(term))
            }
            None => self.term(term),
        }
    }

    fn each_at(&mut self, args: &[Term], sort: &Sort) -> Vec<String> {
        args.iter().map(|arg| self.term_at(*arg, sort)).collect()
    }

    fn term(&mut self, term: Term) -> String {
        if let Some(text) = self.written.get(&term) {
            return text.clone();
        }
        let mut text = self.spell(term);
        if text.len() > 48 {
            let (name, sort) = (
                format!("t{}", self.written.len()),
                self.sort(self.terms.sort(term)),
            );
            _ = writeln!(self.body, "(define-fun {name} () {sort} {text})");
            text = name;
        }
        self.written.insert(term, text.clone());
        text
    }

    fn spell(&mut self, term: Term) -> String {
        let (terms, (op, args)) = (self.terms, self.terms.parts(term));
        let sort = terms.sort(term);
        let mut builtin = |head: &str, sort: &Sort| applied(head, &self.each_at(&args, sort));
        match &op {
            Op::Number(value) => numeral(value, sort),
            Op::And | Op::Or if args.is_empty() => (op == Op::And).to_string(),
            Op::Mention => "true".into(),
            Op::Not => builtin("not", sort),
            Op::And => builtin("and", sort),
            Op::Or => builtin("or", sort),
            Op::Ite => builtin("ite", sort),
            Op::Eq => builtin("=", sort),
            Op::Product if !self.is_linear => applied("*", &self.each_at(&args, sort)),
            Op::Floor => applied("to_int", &self.each_at(&args, &Sort::Real)),
            Op::AtMost | Op::IsZero => {
                self.comparison(if op == Op::AtMost { "<=" } else { "=" }, args[0])
            }
            Op::Sum(_) => self.sum(&terms.polynomial(term), sort),
            Op::Div => match self.each_at(&args, sort).as_slice() {
                [a, b] if terms.value(args[1]).is_some_and(Frac::is_positive) => {
                    format!("(div {a} {b})")
                }
                [a, b] => format!("(ite (> {b} 0) (div {a} {b}) (div (- {a}) (- {b})))"),
                _ => String::new(),
            },
            Op::Rank => self.rank(term, args[0]),
            Op::Con(con) => {
                let fields: Vec<String> = args
                    .iter()
                    .zip(terms.sorts.fields(*con, sort))
                    .map(|(arg, sort)| self.term_at(*arg, &sort))
                    .collect();
                applied(&self.constructor(*con, sort), &fields)
            }
            Op::Is(con) => format!(
                "((_ is {}) {})",
                self.constructor(*con, terms.sort(args[0])),
                self.term(args[0])
            ),
            Op::Field(con, position) => format!(
                "({}.{position} {})",
                self.constructor(*con, terms.sort(args[0])),
                self.term(args[0])
            ),
            Op::Const(_) => self.symbol(
                op,
                self.walker.names.terms.get(&term).map_or("x", |name| name),
                &[],
                sort,
            ),
            Op::Lambda => self.lambda(term),
            Op::Call(function) => {
                let name = self.walker.names.function(terms, function.var);
                let call = self.symbol(op.clone(), name, &args, &function.result);
                if *sort == function.result {
                    call
                } else {
                    self.whole(term, &call)
                }
            }
            _ => self.symbol(op.clone(), &format!("{op:?}").to_lowercase(), &args, sort),
        }
    }

    /// A whole number that is the value of the `real` expression.
    fn whole(&mut self, term: Term, real: &str) -> String {
        let name = format!("whole{}", self.written.len());
        _ = writeln!(
            self.body,
            "(declare-const {name} Int)\n(assert (= (to_real {name}) {real}))"
        );
        self.written.insert(term, name.clone());
        name
    }

    fn sum(&mut self, parts: &[(Term, Frac)], sort: &Sort) -> String {
        let mut part = |(monomial, coefficient): &(Term, Frac)| match *monomial {
            Term::ONE => numeral(coefficient, sort),
            _ if coefficient.is_one() => self.term_at(*monomial, sort),
            _ => format!(
                "(* {} {})",
                numeral(coefficient, sort),
                self.term_at(*monomial, sort)
            ),
        };
        match parts {
            [] => numeral(&Frac::ZERO, sort),
            [only] => part(only),
            _ => applied("+", &parts.iter().map(part).collect::<Vec<_>>()),
        }
    }

    /// Whole numbers are compared as such, so that the solver sees that nothing lies between two.
    fn comparison(&mut self, relation: &str, difference: Term) -> String {
        let mut parts = self.terms.polynomial(difference);
        let is_whole = parts
            .iter()
            .all(|(monomial, _)| *self.terms.sort(*monomial) == Sort::Int);
        for position in (0..parts.len()).filter(|_| is_whole) {
            let scale = Frac::from(dashu_int::IBig::from(parts[position].1.denom()));
            parts
                .iter_mut()
                .for_each(|(_, coefficient)| *coefficient = &*coefficient * &scale);
        }
        let (right, left): (Vec<_>, Vec<_>) = parts
            .into_iter()
            .partition(|(_, coefficient)| coefficient.is_negative());
        let right: Vec<_> = right
            .into_iter()
            .map(|(monomial, coefficient)| (monomial, coefficient.abs()))
            .collect();
        let sort = if is_whole { Sort::Int } else { Sort::Real };
        format!(
            "({relation} {} {})",
            self.sum(&left, &sort),
            self.sum(&right, &sort)
        )
    }

    fn rank(&mut self, rank: Term, value: Term) -> String {
        match self.terms.sort(value) {
            Sort::Any(_) => self.term(value),
            Sort::Of(TypeName::CHAR, _) => format!("(to_real {})", self.term(value)),
            sort => {
                let text = self.symbol(Op::Rank, "rank", &[value], &Sort::Real);
                self.written.insert(rank, text.clone());
                let (back, value) = (
                    self.symbol(Op::Rank, "ranked", &[rank], sort),
                    self.term(value),
                );
                _ = writeln!(self.body, "(assert (= {back} {value}))");
                text
            }
        }
    }

    /// An application of an uninterpreted function. Its numbers are `Real`, so that equal ones give equal results.
    fn symbol(&mut self, op: Op, name: &str, args: &[Term], result: &Sort) -> String {
        let widened = |arg: &Term| {
            Some(self.terms.sort(*arg))
                .filter(|sort| !sort.is_number())
                .map_or(Sort::Real, Sort::clone)
        };
        let key = (
            op,
            args.iter().map(widened).collect::<Vec<Sort>>(),
            result.clone(),
        );
        let args: Vec<String> = args
            .iter()
            .zip(&key.1)
            .map(|(arg, sort)| self.term_at(*arg, sort))
            .collect();
        if !self.symbols.contains_key(&key) {
            let name = format!(
                "{}_{}",
                Some(plain(name))
                    .filter(|name| !name.is_empty())
                    .unwrap_or("op".into()),
                self.symbols.len()
            );
            let (params, result): (Vec<String>, _) = (
                key.1.iter().map(|sort| self.sort(sort)).collect(),
                self.sort(result),
            );
            _ = writeln!(
                self.body,
                "(declare-fun {name} ({}) {result})",
                params.join(" ")
            );
            self.symbols.insert(key.clone(), name);
        }
        applied(&self.symbols[&key], &args)
    }

    /// A function is a symbol for its shape, applied to the parts that do not depend on its argument.
    fn lambda(&mut self, lambda: Term) -> String {
        let terms = self.terms;
        let inner = terms.subterms(lambda, |part| part == lambda || terms.is_open(part));
        let (mut shape, mut closed) = (String::new(), Vec::new());
        for part in &inner {
            _ = write!(shape, "{:?}{:?}", terms.op(*part), terms.sort(*part));
            for arg in terms.args(*part).iter() {
                closed.extend((!terms.is_open(*arg)).then_some(*arg));
                _ = write!(shape, "{:?}", inner.iter().position(|own| own == arg));
            }
        }
        let count = self.shapes.len() as u32;
        let shape = *self.shapes.entry(shape).or_insert(count);
        self.symbol(Op::Bound(shape), "lambda", &closed, terms.sort(lambda))
    }
}
