//! Clauses, guards and patterns, tried from the top down.

use super::expr::literal;
use super::{Compiler, Dest};
use crate::eval::code::{Instr, Label, Operand};
use crate::eval::compare::Relation;
use crate::syntax::Span;
use crate::types::core::{Clause, Con, Group, Guard, Pattern, PatternKind, Var};

impl Compiler<'_> {
    pub(super) fn local_groups(&mut self, groups: &[Group]) {
        let endless = self.endless.take();
        groups.iter().for_each(|group| self.group(group));
        self.endless = endless;
    }

    pub(super) fn clauses(
        &mut self,
        clauses: &[Clause],
        subjects: &[Operand],
        name: Option<Var>,
        span: Span,
        dest: Dest,
    ) {
        let mut exits = Vec::new();
        for clause in clauses {
            let mut mismatches = Vec::new();
            self.temporarily(|this| {
                clause
                    .patterns
                    .iter()
                    .zip(subjects)
                    .for_each(|(pattern, subject)| {
                        this.pattern(pattern, *subject, &mut mismatches)
                    });
                this.local_groups(&clause.locals);
                for (guards, body) in &clause.alternatives {
                    let mut failures = Vec::new();
                    this.temporarily(|this| {
                        guards
                            .iter()
                            .for_each(|guard| this.guard(guard, &mut failures));
                        this.expr(body, dest);
                    });
                    this.leave(dest, &mut exits, span);
                    this.land(failures);
                }
            });
            self.land(mismatches);
        }
        self.emit(
            Instr::NoMatch {
                name,
                subjects: subjects.into(),
            },
            span,
        );
        self.land(exits);
    }

    fn guard(&mut self, guard: &Guard, failures: &mut Vec<Label>) {
        match guard {
            Guard::Test(test) => self.condition(test, failures),
            Guard::Let(groups) => self.local_groups(groups),
            Guard::Match(pattern, subject) => {
                let subject = if pattern.is_variable() {
                    self.speculated(subject, false)
                } else {
                    self.needed(subject)
                };
                self.pattern(pattern, subject, failures);
            }
        }
    }

    fn pattern(&mut self, pattern: &Pattern, subject: Operand, failures: &mut Vec<Label>) {
        match &pattern.kind {
            PatternKind::Wildcard => {}
            PatternKind::As(var, inner) => {
                self.body.vars.insert(*var, (subject, false));
                self.pattern(inner, subject, failures);
            }
            PatternKind::Literal(written) => {
                let b = self.constant(literal(written));
                failures.push(self.emit(
                    Instr::Test {
                        relation: Relation::Equal,
                        a: subject,
                        b,
                        otherwise: 0,
                    },
                    pattern.span,
                ));
            }
            PatternKind::Con(con, parts) => {
                let wanted: Vec<_> = parts
                    .iter()
                    .zip(0..)
                    .filter(|(part, _)| !matches!(part.kind, PatternKind::Wildcard))
                    .collect();
                let fields: Box<[_]> = wanted
                    .iter()
                    .map(|(_, position)| (*position, self.register()))
                    .collect();
                failures.push(self.emit(
                    Instr::Match {
                        subject,
                        con: *con,
                        fields: fields.clone(),
                        otherwise: 0,
                    },
                    pattern.span,
                ));
                wanted
                    .iter()
                    .zip(fields)
                    .for_each(|((part, _), (_, reg))| self.pattern(part, Operand(reg), failures));
            }
            PatternKind::List(items) => {
                let mut subject = subject;
                for item in items {
                    let (first, rest) = (self.register(), self.register());
                    failures.push(self.emit(
                        Instr::Match {
                            subject,
                            con: Con::CONS,
                            fields: [(0, first), (1, rest)].into(),
                            otherwise: 0,
                        },
                        item.span,
                    ));
                    self.pattern(item, Operand(first), failures);
                    subject = Operand(rest);
                }
                failures.push(self.emit(
                    Instr::Match {
                        subject,
                        con: Con::NIL,
                        fields: Box::default(),
                        otherwise: 0,
                    },
                    pattern.span,
                ));
            }
        }
    }
}
