//! Shortcuts for the prelude's list functions, on lists that are evaluated already.

use super::code::{Code, Operand};
use super::machine::{Eval, Machine};
use super::node::Node;
use super::value::Value;
use crate::types::core::Con;

/// `static/prelude/lists.hs` says what each does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListOp {
    Skip,
    IsReady,
    Graft,
    Sift,
}

/// The first cells of a list, up to `limit` of them if that is not negative.
fn cells<'v>(limit: &Value, list: &'v Value) -> impl Iterator<Item = &'v [Value]> {
    let limit = if let Value::Int(limit) = limit {
        usize::try_from(*limit).unwrap_or(usize::MAX)
    } else {
        0
    };
    std::iter::successors(Some(list.fields()), |cell| Some(cell.get(1)?.fields()))
        .take_while(|cell| !cell.is_empty())
        .take(limit)
}

fn graft(items: &[&Value], rest: Value) -> Value {
    items
        .iter()
        .rfold(rest, |rest, first| Value::cons(first.copy(), rest))
}

impl Machine {
    pub(super) fn on_list(&mut self, op: ListOp, args: &[Value]) -> Eval<Value> {
        let (result, length) = match op {
            ListOp::IsReady => (Value::bool(!args[0].has_lazy()), 0),
            ListOp::Skip => {
                let (count, rest) = cells(&args[0], &args[1])
                    .fold((0, &args[1]), |(count, _), cell| (count + 1, &cell[1]));
                (
                    Value::tuple([Value::Int(count as i64), rest.clone()]),
                    count,
                )
            }
            ListOp::Graft => {
                let items: Vec<&Value> = cells(&args[0], &args[1]).map(|cell| &cell[0]).collect();
                (graft(&items, args[2].clone()), items.len())
            }
            ListOp::Sift => self
                .sift(&args[1], &args[0])
                .map_or((Value::NIL, 0), |(kept, length)| {
                    (Value::cons(kept, Value::NIL), length)
                }),
        };
        self.budget.spend(length / 2)?;
        Ok(result)
    }

    /// The elements that pass, and how many there were in all. A passing end of the list is shared.
    fn sift(&self, test: &Value, list: &Value) -> Option<(Value, usize)> {
        let Value::Fun(test) = test else { return None };
        let (mut kept, mut copied, mut shared, mut rest, mut length) =
            (Vec::new(), 0, list, list, 0);
        while let [first, tail] = rest.fields() {
            if self.compares(test, 1, |_| first)? {
                kept.push(first);
            } else {
                (copied, shared) = (kept.len(), tail);
            }
            (rest, length) = (tail, length + 1);
        }
        (rest.con() == Some(Con::NIL)).then(|| (graft(&kept[..copied], shared.clone()), length))
    }

    /// A function that only compares two words, as `(< pivot)` does, needs no frame to answer.
    #[inline(always)]
    pub(super) fn compares<'v>(
        &'v self,
        closure: &'v Node,
        arity: usize,
        arg: impl Fn(usize) -> &'v Value,
    ) -> Option<bool> {
        let Code {
            comparison, params, ..
        } = &*self.image.codes[closure.head as usize];
        let (relation, a, b) =
            comparison.filter(|_| closure.fields.len() + arity == *params as usize)?;
        let word = |operand: Operand| {
            let value = match operand.register() {
                Some(reg) => closure
                    .fields
                    .get(reg as usize)
                    .unwrap_or_else(|| arg(reg as usize - closure.fields.len())),
                None => &self.image.constants[(operand.0 - Operand::CONSTANT) as usize],
            };
            if let Value::Int(word) = value {
                Some(*word)
            } else {
                None
            }
        };
        Some(relation.admits(word(a)?.cmp(&word(b)?)))
    }
}
