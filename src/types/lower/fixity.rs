//! Turns flat operator chains into trees, by the precedence and associativity of each operator.

use super::{Lowered, Lowerer};
use crate::syntax::ast::{Assoc, Fixity, Link, Name};
use crate::syntax::{Diagnostic, Span};

const DEFAULT: Fixity = Fixity {
    assoc: Assoc::Left,
    level: 9,
};
const NEGATION: Fixity = Fixity {
    assoc: Assoc::Left,
    level: 6,
};

/// One step of building the tree from the bottom, on a stack of operands.
pub enum Step<'a, T> {
    Push(&'a T),
    Binary(&'a Name),
    Negate(Span),
}

impl Lowerer<'_> {
    pub(super) fn fixity(&self, name: &Name) -> Fixity {
        if let Some((_, fixity)) = self
            .local_fixities
            .iter()
            .rev()
            .find(|(text, _)| *text == name.text)
        {
            return *fixity;
        }
        if self.locals.iter().any(|(text, _)| *text == name.text) {
            return DEFAULT;
        }
        let own = &self.program.scope;
        let is_own =
            own.values.contains_key(&name.text) || own.constructors.contains_key(&name.text);
        let declared = match is_own && name.span.is_users() {
            true => own.fixities.get(&name.text),
            false => self.find(name, |scope| &scope.fixities),
        };
        declared.copied().unwrap_or(DEFAULT)
    }

    /// The chain in postfix order.
    pub(super) fn postfix<'c, T>(&self, chain: &'c [Link<T>]) -> Lowered<Vec<Step<'c, T>>> {
        let mut steps = Vec::new();
        let mut waiting: Vec<(Step<T>, Fixity)> = Vec::new();
        for link in chain {
            match link {
                Link::Operand(operand) => steps.push(Step::Push(operand)),
                Link::Negate(span) => waiting.push((Step::Negate(*span), NEGATION)),
                Link::Operator(name) => {
                    let next = self.fixity(name);
                    while let Some((step, last)) = waiting.last() {
                        if last.level == next.level
                            && (last.assoc != next.assoc || next.assoc == Assoc::Neither)
                        {
                            return Err(ambiguous(step, name));
                        }
                        if last.level < next.level
                            || (last.level == next.level && next.assoc == Assoc::Right)
                        {
                            break;
                        }
                        steps.extend(waiting.pop().map(|(step, _)| step));
                    }
                    waiting.push((Step::Binary(name), next));
                }
            }
        }
        steps.extend(waiting.into_iter().rev().map(|(step, _)| step));
        Ok(steps)
    }
}

fn ambiguous<T>(first: &Step<T>, second: &Name) -> Diagnostic {
    let first = if let Step::Binary(name) = first {
        &name.text
    } else {
        "-"
    };
    let hint = match first {
        "<" | "<=" | ">" | ">=" | "==" => "compare two at a time, as in `a <= b && b <= c`",
        _ => "add brackets to say which comes first",
    };
    Diagnostic::new(
        second.span,
        format!("`{first}` and `{}` cannot be chained", second.text),
    )
    .hint(hint)
}

/// Takes an operand that the order of the steps guarantees.
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    stack.pop().expect("an operator follows its operands")
}
