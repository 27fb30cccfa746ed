//! The functions that the prelude declares and the machine supplies.

use smallvec::smallvec;

use super::arithmetic::Arithmetic;
use super::choice::{Choice, Kind, Shape, make, mixture};
use super::compare::Relation;
use super::lists::ListOp;
use super::machine::{Eval, Machine, Query};
use super::show::Typed;
use super::value::{Fields, Site, Value};
use crate::number::{self, Frac};
use crate::types::TypeId;

/// A name that the compiler treats specially.
#[derive(Clone, Copy, Debug)]
pub enum Builtin {
    Otherwise,
    And,
    Or,
    /// `|>`, which never evaluates its left side.
    Hint,
    Relation(Relation),
    Arithmetic(Arithmetic),
    Primitive(Primitive),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    /// Builds a node from its arguments as they are.
    Build(Kind),
    Tick,
    Bernoulli,
    Scale,
    Append,
    Uniform,
    Weighted,
    Between,
    GeoFin,
    Measure(Query),
    Floor,
    Numerator,
    Denominator,
    Gcd,
    Log2,
    Ordinal,
    FromOrdinal,
    Ordinals,
    Range,
    List(ListOp),
    Seq,
    Show,
    Error,
}

impl Builtin {
    pub fn named(name: &str) -> Option<Builtin> {
        use Primitive as P;
        let primitive = match name {
            "otherwise" => return Some(Builtin::Otherwise),
            "&&" => return Some(Builtin::And),
            "||" => return Some(Builtin::Or),
            "|>" => return Some(Builtin::Hint),
            "dunit" => P::Build(Kind::Unit),
            "never" => P::Build(Kind::Mixture),
            "geo" => P::Build(Kind::Geo),
            "bind" => P::Build(Kind::Bind),
            "fMap" => P::Build(Kind::Map),
            "combine" => P::Build(Kind::Combine),
            "normalize" => P::Build(Kind::Normalize),
            "tick" => P::Tick,
            "bernoulli" => P::Bernoulli,
            "pMap" => P::Scale,
            "append" => P::Append,
            "uniform" => P::Uniform,
            "weighted" => P::Weighted,
            "primBetween" => P::Between,
            "geoFin" => P::GeoFin,
            "sumProb" => P::Measure(Query::Mass),
            "expectCost" => P::Measure(Query::Cost),
            "primMasses" => P::Measure(Query::Masses),
            "primTable" => P::Measure(Query::Table),
            "primPaths" => P::Measure(Query::Paths),
            "floor" => P::Floor,
            "numerator" => P::Numerator,
            "denominator" => P::Denominator,
            "gcd" => P::Gcd,
            "log2" => P::Log2,
            "primOrdinal" => P::Ordinal,
            "primFromOrdinal" => P::FromOrdinal,
            "primOrdinals" => P::Ordinals,
            "primRange" => P::Range,
            "primSkip" => P::List(ListOp::Skip),
            "primIsReady" => P::List(ListOp::IsReady),
            "primGraft" => P::List(ListOp::Graft),
            "primSift" => P::List(ListOp::Sift),
            "seq" => P::Seq,
            "show" => P::Show,
            "error" => P::Error,
            _ => return Builtin::operator(name),
        };
        Some(Builtin::Primitive(primitive))
    }

    fn operator(name: &str) -> Option<Builtin> {
        Some(match name {
            "==" => Builtin::Relation(Relation::Equal),
            "/=" => Builtin::Relation(Relation::Unequal),
            "<" => Builtin::Relation(Relation::Less),
            "<=" => Builtin::Relation(Relation::AtMost),
            ">" => Builtin::Relation(Relation::Greater),
            ">=" => Builtin::Relation(Relation::AtLeast),
            "+" => Builtin::Arithmetic(Arithmetic::Add),
            "-" => Builtin::Arithmetic(Arithmetic::Subtract),
            "*" => Builtin::Arithmetic(Arithmetic::Multiply),
            "/" => Builtin::Arithmetic(Arithmetic::Divide),
            "div" => Builtin::Arithmetic(Arithmetic::Div),
            "mod" => Builtin::Arithmetic(Arithmetic::Mod),
            "^" => Builtin::Arithmetic(Arithmetic::Power),
            _ => return None,
        })
    }
}

impl Primitive {
    /// How many of its first arguments are evaluated before it runs.
    #[inline]
    pub fn needs(self) -> usize {
        match self {
            Primitive::Build(_) | Primitive::Append => 0,
            Primitive::List(ListOp::Skip | ListOp::Graft)
            | Primitive::Between
            | Primitive::Gcd
            | Primitive::FromOrdinal => 2,
            Primitive::Range => 3,
            _ => 1,
        }
    }
}

/// The highest cut-off for `geoFin`: its least probability must stay within the limit on numbers.
const MAX_RANKS: i64 = 10_000_000;

impl Machine {
    pub(super) fn primitive(&mut self, op: Primitive, mut args: Fields, site: Site) -> Eval<Value> {
        let exact = |position: usize| self.exact(&args[position], "this function", site);
        Ok(match op {
            Primitive::Build(kind) => make(kind, site, args),
            Primitive::Tick => match self.exact(&args[0], "a cost", site)? {
                cost if cost.is_negative() => {
                    return Err(self.fault_with_hint(
                        site,
                        format!("the cost {} is negative", cost.folded()),
                        "a cost is 0 or more",
                    ));
                }
                _ => make(Kind::Tick, site, args),
            },
            Primitive::Bernoulli => {
                let p = self.probability(&args[0], site)?;
                let q = &Frac::ONE - &p;
                mixture(site, [p, q].into_iter().zip(args.into_iter().skip(1)))
            }
            Primitive::Scale => {
                mixture(site, [(self.probability(&args[0], site)?, args.remove(1))])
            }
            Primitive::Append => make(
                Kind::Mixture,
                site,
                args.into_iter().flat_map(arms_of).collect(),
            ),
            Primitive::Uniform => match self.elements(&args[0], site)? {
                items if items.is_empty() => {
                    return Err(self.fault(
                        site,
                        "`uniform` has nothing to choose from: the list is `[]`",
                    ));
                }
                items => make(Kind::Uniform, site, items.into()),
            },
            Primitive::Weighted => self.weighted(&args[0], site)?,
            Primitive::Between => self.between(&exact(0)?, &exact(1)?, site)?,
            Primitive::GeoFin => match exact(0)?.to_i64() {
                Some(kept @ ..=MAX_RANKS) => {
                    make(Kind::Geo, site, smallvec![Value::Int(kept.max(0))])
                }
                _ => {
                    return Err(self.fault(
                        site,
                        "this needs numbers of more than 10 million bits, which is the limit",
                    ));
                }
            },
            Primitive::Measure(query) => self.oracle.clone().answer(self, query, &args[0], site)?,
            Primitive::Floor => self.floor(&args[0], site)?,
            Primitive::Numerator => Frac::from(exact(0)?.numer()).into(),
            Primitive::Denominator => Frac::from(dashu_int::IBig::from(exact(0)?.denom())).into(),
            Primitive::Gcd => {
                let (a, b) = (exact(0)?, exact(1)?);
                self.budget.spend_on_number(a.bits().min(b.bits()))?;
                Frac::from(dashu_int::IBig::from(number::gcd(
                    &a.numer().into_parts().1,
                    &b.numer().into_parts().1,
                )))
                .into()
            }
            Primitive::Log2 => self.log2(&args[0], site)?,
            Primitive::Ordinal => self.ordinal(&args[0], site)?.into(),
            Primitive::FromOrdinal => self.at_ordinal(&args[0], exact(1)?, site)?,
            Primitive::Ordinals => Value::Int(match args[0] {
                Value::Char(_) => i64::from(u32::from(char::MAX)) + 1,
                _ => self.siblings(&args[0]).len() as i64,
            }),
            Primitive::Range => self.range(&args[0], &exact(1)?, &exact(2)?, site)?,
            Primitive::List(op) => self.on_list(op, &args)?,
            Primitive::Seq => args.remove(1),
            Primitive::Show => {
                let ty = exact(1)?.to_i64().map(|id| Typed::new(TypeId(id as u32)));
                let value = self.force_all(&args[0], site)?;
                let text = self.show(&value, ty, 1 << 22);
                self.budget.spend(text.len())?;
                Value::string(&text)
            }
            Primitive::Error => {
                let message = self.force_all(&args[0], site)?;
                return Err(self.fault(
                    site,
                    message
                        .items()
                        .filter_map(Value::as_char)
                        .take(500)
                        .collect::<String>(),
                ));
            }
        })
    }

    fn probability(&self, value: &Value, site: Site) -> Eval<Frac> {
        let p = self.exact(value, "a probability", site)?;
        if p.is_negative() || p > Frac::ONE {
            return Err(self.fault_with_hint(
                site,
                format!("the probability {} is not between 0 and 1", p.folded()),
                "for weights that need not add up to 1, use `weighted`",
            ));
        }
        Ok(p)
    }

    fn weighted(&mut self, pairs: &Value, site: Site) -> Eval<Value> {
        let mut arms = Vec::new();
        for pair in self.elements(pairs, site)? {
            if let [value, weight] = self.force(&pair, site)?.fields() {
                let weight = self.force(weight, site)?;
                arms.push((
                    self.exact(&weight, "a weight", site)?,
                    Value::dunit(value.settled()),
                ));
            }
        }
        if let Some((weight, _)) = arms.iter().find(|(weight, _)| weight.is_negative()) {
            return Err(self.fault(site, format!("the weight {} is negative", weight.folded())));
        }
        let total: Frac = arms.iter().map(|(weight, _)| weight).sum();
        if total.is_zero() {
            return Err(self.fault(
                site,
                "`weighted` has nothing to choose from: the weights add up to 0",
            ));
        }
        Ok(mixture(
            site,
            arms.into_iter()
                .map(|(weight, value)| (weight / &total, value)),
        ))
    }

    fn between(&self, lo: &Frac, hi: &Frac, site: Site) -> Eval<Value> {
        let range = || format!("from {} to {}", lo.folded(), hi.folded());
        match (hi - lo + Frac::ONE).to_i64() {
            _ if lo > hi => Err(self.fault(
                site,
                format!(
                    "`uniformBind` has nothing to choose from: there is no number {}",
                    range()
                ),
            )),
            Some(count) if count <= u32::MAX.into() => Ok(make(
                Kind::Range,
                site,
                smallvec![lo.clone().into(), Value::Int(count)],
            )),
            _ => Err(self.fault(
                site,
                format!(
                    "there are more than 2^32 - 1 numbers {}, which is the limit of one draw",
                    range()
                ),
            )),
        }
    }

    /// The constructors of the type of `value`.
    fn siblings(&self, value: &Value) -> &[crate::types::core::Con] {
        value.con().map_or(&[], |con| {
            &self
                .program
                .types
                .info(self.program.con(con).owner)
                .constructors
        })
    }

    /// A number itself, a character's code, or a constructor's position.
    fn ordinal(&self, value: &Value, site: Site) -> Eval<Frac> {
        let siblings = self.siblings(value);
        match value {
            Value::Char(code) => Ok(Frac::from(*code as i64)),
            Value::Atom(con)
                if siblings
                    .iter()
                    .all(|sibling| self.program.con(*sibling).fields.is_empty()) =>
            {
                Ok(Frac::from(*con as i64 - i64::from(siblings[0].0)))
            }
            Value::Int(_) | Value::Frac(_) | Value::Enclosed(_) => {
                self.exact(value, "a range", site)
            }
            _ => Err(self.fault(
                site,
                format!(
                    "one cannot count on from `{}`: it is no number, character or enumeration",
                    self.brief(value, false)
                ),
            )),
        }
    }

    /// The value of the same type as `like` that has this ordinal.
    fn at_ordinal(&self, like: &Value, ordinal: Frac, site: Site) -> Eval<Value> {
        let index = ordinal.to_i64().and_then(|index| u32::try_from(index).ok());
        let found = match like {
            Value::Char(_) => index
                .and_then(char::from_u32)
                .map(|c| Value::Char(c.into())),
            Value::Atom(_) => index
                .and_then(|index| self.siblings(like).get(index as usize))
                .map(|con| Value::atom(*con)),
            _ => return Ok(ordinal.into()),
        };
        found.ok_or_else(|| {
            self.fault(
                site,
                format!(
                    "the type of `{}` has no value number {}",
                    self.brief(like, false),
                    ordinal.folded()
                ),
            )
        })
    }

    fn range(&mut self, first: &Value, step: &Frac, count: &Frac, site: Site) -> Eval<Value> {
        let (start, mut list) = (self.ordinal(first, site)?, Value::NIL);
        for k in (0..count.to_i64().unwrap_or(0)).rev() {
            self.budget.spend_on_number(start.bits().max(step.bits()))?;
            list = Value::cons(
                self.at_ordinal(first, step * &Frac::from(k) + &start, site)?,
                list,
            );
        }
        Ok(list)
    }
}

/// The arms that `dist` brings to an `append`. Joining them keeps `append (pMap p a) (pMap q b)` one choice.
fn arms_of(dist: Value) -> Fields {
    if let Value::Dist(node) = &dist
        && let Shape::Choice(Choice::Mixture(arms)) = Shape::of(node)
        && arms.len() <= 128
    {
        return arms.iter().cloned().collect();
    }
    smallvec![Value::Int(1), dist]
}
