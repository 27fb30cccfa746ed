//! The instruction loop. Frames and registers live on the heap, so recursion can go very deep.

use std::cell::RefCell;
use std::rc::Rc;

use super::budget::Limit;
use super::choice;
use super::code::{Code, CodeId, Instr, Label, Operand, Reg, Target};
use super::machine::{Eval, Machine, Stop};
use super::value::{Cell, Fields, Site, State, Thunk, Value};
use crate::types::core::Var;

/// The deepest plain recursion.
const MAX_FRAMES: usize = 2_000_000;

pub(super) struct Frame {
    code: Rc<Code>,
    /// The instruction that is running.
    pc: Label,
    /// Where its registers start on the stack.
    base: u32,
    /// The caller's register for the result.
    result: Reg,
    /// The last place in the user's text on the way here.
    site: Site,
    /// Some caller is speculating.
    speculating: bool,
}

impl Frame {
    fn site(&self) -> Site {
        self.code.steps[self.pc as usize].site.or(self.site)
    }

    fn speculation(&self) -> Option<u32> {
        self.code.steps[self.pc as usize].speculation
    }
}

/// What an instruction asks of the loop when it cannot simply go on.
enum Transfer {
    /// Run `code`, whose arguments are on the stack from `base`.
    Call {
        code: Rc<Code>,
        base: usize,
        to: Target,
    },
    /// Evaluate the thunk in this register, then try the instruction again.
    Force(Reg),
    Return(Value),
    Settle(Value),
}

impl Thunk {
    pub(super) fn waiting(code: CodeId, site: Site, fields: Fields, endless: bool) -> Value {
        Value::Lazy(Rc::new(Thunk {
            call: Cell::new(code.0, site, fields),
            endless,
            state: RefCell::new(State::Waiting),
        }))
    }

    pub(super) fn failed(stop: Stop, site: Site) -> Value {
        let call = Cell::new(
            u32::MAX,
            site,
            Fields::from_iter([Value::Int(site.0.into())]),
        );
        Value::Lazy(Rc::new(Thunk {
            call,
            endless: false,
            state: RefCell::new(State::Failed(stop)),
        }))
    }
}

impl Machine {
    /// Runs `code`, whose arguments are on the stack from `base`, until it returns.
    pub(super) fn run(&mut self, code: Rc<Code>, base: usize, site: Site) -> Eval<Value> {
        let floor = self.frames.len();
        self.stack
            .resize_with(base + code.registers as usize, || Value::UNIT);
        let mut frame = Frame {
            pc: code.entry,
            code,
            base: base as u32,
            result: 0,
            site,
            speculating: false,
        };
        loop {
            let outcome = match self.advance(&mut frame) {
                Ok(Transfer::Call { code, base, to }) => self.call(&mut frame, code, base, to),
                Ok(Transfer::Force(reg)) => self.demand(&mut frame, reg),
                Ok(Transfer::Return(value)) if self.frames.len() == floor => {
                    self.stack.truncate(base);
                    return Ok(value);
                }
                Ok(Transfer::Return(value)) => {
                    self.leave(&mut frame, value);
                    frame.pc += 1;
                    continue;
                }
                Ok(Transfer::Settle(value)) => {
                    if let Some((_, thunk)) = self.forcing.pop() {
                        thunk.state.replace(State::Done(value.clone()));
                    }
                    self.leave(&mut frame, value);
                    continue;
                }
                Err(stop) => Err(stop),
            };
            if let Err(stop) = outcome {
                self.unwind(&mut frame, floor, stop)?;
            }
        }
    }

    #[inline(always)]
    fn leave(&mut self, frame: &mut Frame, value: Value) {
        self.stack.truncate(frame.base as usize);
        let result = frame.result;
        if let Some(caller) = self.frames.pop() {
            *frame = caller;
        }
        self.stack[(frame.base + result) as usize] = value;
    }

    #[inline(always)]
    fn call(&mut self, frame: &mut Frame, code: Rc<Code>, base: usize, to: Target) -> Eval<()> {
        self.budget.spend(1)?;
        let (site, registers) = (frame.site(), code.registers as usize);
        if let Some(result) = to {
            if self.frames.len() >= MAX_FRAMES {
                return Err(Limit::Depth.into());
            }
            let speculating = frame.speculating || frame.speculation().is_some();
            let callee = Frame {
                pc: code.entry,
                code,
                base: base as u32,
                result,
                site,
                speculating,
            };
            self.frames.push(std::mem::replace(frame, callee));
        } else {
            self.stack.drain(frame.base as usize..base);
            (frame.pc, frame.site) = (code.entry, site);
            frame.code = code;
        }
        self.stack
            .resize_with(frame.base as usize + registers, || Value::UNIT);
        Ok(())
    }

    fn demand(&mut self, frame: &mut Frame, reg: Reg) -> Eval<()> {
        let slot = (frame.base + reg) as usize;
        let Value::Lazy(thunk) = self.stack[slot].clone() else {
            return Ok(());
        };
        let speculating = frame.speculating || frame.speculation().is_some();
        let state = thunk.state.borrow().clone();
        match state {
            State::Done(value) => self.stack[slot] = value,
            State::Failed(stop) => return Err(stop),
            State::Running if speculating => return Err(Stop::Suspend),
            State::Waiting if speculating && thunk.endless => return Err(Stop::Suspend),
            State::Running => {
                let site = thunk.call.site.or(frame.site());
                return Err(self.fault_with_hint(
                    site,
                    "this value is needed to compute itself",
                    "a name on the right of its own `=` means the new value, not an older one",
                ));
            }
            State::Waiting => {
                let base = self.stack.len();
                self.stack.extend(thunk.call.fields.iter().cloned());
                self.stack.push(Value::Lazy(thunk.clone()));
                self.call(frame, self.code(CodeId(thunk.call.head)), base, Some(reg))?;
                frame.site = thunk.call.site.or(frame.site);
                thunk.state.replace(State::Running);
                self.forcing.push((self.frames.len(), thunk));
            }
        }
        Ok(())
    }

    /// Leaves frames until one is speculating, and gives it a thunk in place of its argument.
    #[cold]
    fn unwind(&mut self, frame: &mut Frame, floor: usize, stop: Stop) -> Eval<()> {
        let origin = frame.site();
        let is_fault = matches!(
            stop,
            Stop::Fault(_) | Stop::Undecided(_) | Stop::Limit(Limit::Depth)
        );
        if let Stop::Limit(_) = stop {
            self.stopped_at = origin.or(self.stopped_at);
        }
        loop {
            if let Some(index) = frame
                .speculation()
                .filter(|_| is_fault || matches!(stop, Stop::Suspend))
            {
                self.stack
                    .truncate((frame.base + frame.code.registers) as usize);
                let thunk = if is_fault {
                    Thunk::failed(stop, origin)
                } else {
                    self.suspend(frame, index)
                };
                self.abandon(frame, index, thunk);
                return Ok(());
            }
            self.stack.truncate(frame.base as usize);
            if self.frames.len() == floor {
                return Err(stop);
            }
            if let Some((_, thunk)) = self
                .forcing
                .pop_if(|(depth, _)| *depth == self.frames.len())
            {
                thunk.state.replace(if is_fault {
                    State::Failed(stop.clone())
                } else {
                    State::Waiting
                });
            }
            if let Some(caller) = self.frames.pop() {
                *frame = caller;
            }
        }
    }

    /// A thunk that will run the frame's speculation `index` from its start.
    fn suspend(&mut self, frame: &Frame, index: u32) -> Value {
        let codes = &mut self.image.codes;
        let code = *self
            .resumptions
            .entry((Rc::as_ptr(&frame.code), index))
            .or_insert_with(|| {
                codes.push(frame.code.resumption(index));
                CodeId(codes.len() as u32 - 1)
            });
        let live = &self.stack[frame.base as usize..]
            [..frame.code.speculations[index as usize].to as usize];
        Thunk::waiting(
            code,
            frame.site,
            live.iter().map(Value::settled).collect(),
            true,
        )
    }

    fn abandon(&mut self, frame: &mut Frame, index: u32, thunk: Value) {
        let speculation = frame.code.speculations[index as usize];
        self.stack[(frame.base + speculation.to) as usize] = thunk;
        frame.pc = speculation.end;
    }

    #[inline(always)]
    fn get(&self, base: u32, operand: Operand) -> &Value {
        match operand.register() {
            Some(reg) => &self.stack[(base + reg) as usize],
            None => &self.image.constants[(operand.0 - Operand::CONSTANT) as usize],
        }
    }

    #[inline(always)]
    fn gather(&self, base: u32, operands: &[Operand]) -> Fields {
        let field = |operand: &Operand| self.get(base, *operand).settled();
        match operands {
            [a, b] => Fields::from_buf([field(a), field(b)]),
            [_, _, ..] => Fields::from_vec(operands.iter().map(field).collect()),
            _ => operands.iter().map(field).collect(),
        }
    }

    #[inline(always)]
    fn push_all(&mut self, base: u32, operands: &[Operand]) {
        for operand in operands {
            let value = self.get(base, *operand).clone();
            self.stack.push(value);
        }
    }

    fn first_lazy(&self, base: u32, operands: &[Operand]) -> Option<Transfer> {
        operands
            .iter()
            .find(|operand| matches!(self.get(base, **operand), Value::Lazy(_)))
            .map(|operand| Transfer::Force(operand.0))
    }

    /// Runs the frame's instructions until one transfers control.
    #[inline(always)]
    fn advance(&mut self, frame: &mut Frame) -> Eval<Transfer> {
        let base = frame.base;
        loop {
            let step = &frame.code.steps[frame.pc as usize];
            let site = step.site.or(frame.site);
            let (to, value) = match &step.instr {
                Instr::Move { to, from } => (*to, self.get(base, *from).clone()),
                Instr::Data { to, con, fields } => {
                    (*to, Value::data(*con, self.gather(base, fields)))
                }
                Instr::List { to, items } => (*to, Value::list(self.gather(base, items))),
                Instr::Closure { to, code, fields } => (
                    *to,
                    Value::Fun(Rc::new(Cell::new(code.0, site, self.gather(base, fields)))),
                ),
                Instr::Node { to, code, fields } => {
                    (*to, choice::call(*code, site, self.gather(base, fields)))
                }
                Instr::Thunk { to, code, fields } => (
                    *to,
                    Thunk::waiting(*code, site, self.gather(base, fields), false),
                ),
                Instr::Arithmetic { to, op, a, b } => {
                    let quick = match (self.get(base, *a), self.get(base, *b)) {
                        (Value::Int(x), Value::Int(y)) => op.on_words(*x, *y),
                        _ => None,
                    };
                    match quick {
                        Some(result) => (*to, Value::Int(result)),
                        None => match self.first_lazy(base, &[*a, *b]) {
                            Some(force) => return Ok(force),
                            None => (
                                *to,
                                self.arithmetic(
                                    *op,
                                    &self.get(base, *a).clone(),
                                    &self.get(base, *b).clone(),
                                    site,
                                )?,
                            ),
                        },
                    }
                }
                Instr::Primitive { to, op, args } => {
                    match self.first_lazy(base, &args[..op.needs()]) {
                        Some(force) => return Ok(force),
                        None => (*to, self.primitive(*op, self.gather(base, args), site)?),
                    }
                }
                Instr::Test {
                    relation,
                    a,
                    b,
                    otherwise,
                } => {
                    let holds = match (self.get(base, *a), self.get(base, *b)) {
                        (Value::Int(x), Value::Int(y)) => relation.admits(x.cmp(y)),
                        _ => match self.first_lazy(base, &[*a, *b]) {
                            Some(force) => return Ok(force),
                            None => self.relates(
                                *relation,
                                &self.get(base, *a).clone(),
                                &self.get(base, *b).clone(),
                                site,
                            )?,
                        },
                    };
                    frame.pc = if holds { frame.pc + 1 } else { *otherwise };
                    continue;
                }
                Instr::Match {
                    subject,
                    con,
                    fields,
                    otherwise,
                } => {
                    frame.pc = match self.get(base, *subject) {
                        Value::Atom(atom) if *atom == u64::from(con.0) => frame.pc + 1,
                        Value::Data(node) if node.head == con.0 => {
                            let node = node.clone();
                            for (position, reg) in fields {
                                self.stack[(base + reg) as usize] =
                                    node.fields[*position as usize].clone();
                            }
                            frame.pc + 1
                        }
                        Value::Lazy(_) => return Ok(Transfer::Force(subject.0)),
                        _ => *otherwise,
                    };
                    continue;
                }
                Instr::Force(reg) => {
                    if let Value::Lazy(_) = self.get(base, Operand(*reg)) {
                        return Ok(Transfer::Force(*reg));
                    }
                    frame.pc += 1;
                    continue;
                }
                Instr::Jump(label) => {
                    frame.pc = *label;
                    continue;
                }
                Instr::Defer => {
                    let index = step.speculation.unwrap_or_default();
                    let thunk = self.suspend(frame, index);
                    self.abandon(frame, index, thunk);
                    continue;
                }
                Instr::Call { to, code, args } => {
                    let start = self.stack.len();
                    self.push_all(base, args);
                    return Ok(Transfer::Call {
                        code: self.code(*code),
                        base: start,
                        to: *to,
                    });
                }
                Instr::Apply { to, function, args } => {
                    match (self.application_of(base, *function, args, *to, site)?, to) {
                        (Transfer::Return(value), Some(to)) => (*to, value),
                        (transfer, _) => return Ok(transfer),
                    }
                }
                Instr::Return(from) => return Ok(Transfer::Return(self.get(base, *from).clone())),
                Instr::Settle(from) => {
                    return Ok(Transfer::Settle(self.get(base, Operand(*from)).clone()));
                }
                Instr::NoMatch { name, subjects } => {
                    return Err(self.no_match(*name, &self.gather(base, subjects), site));
                }
            };
            self.stack[(base + to) as usize] = value;
            frame.pc += 1;
        }
    }

    /// Applies a function value, which may want more arguments than these, or fewer.
    #[inline(always)]
    fn application_of(
        &mut self,
        base: u32,
        function: Operand,
        args: &[Operand],
        to: Target,
        site: Site,
    ) -> Eval<Transfer> {
        let closure = match self.get(base, function) {
            Value::Fun(closure) => closure.clone(),
            Value::Lazy(_) => return Ok(Transfer::Force(function.0)),
            _ => return Err(self.fault(site, "this is not a function")),
        };
        let (mut code, start) = (self.code(CodeId(closure.head)), self.stack.len());
        let wanted = code.params as usize - closure.fields.len();
        if args.len() > wanted {
            code = self.application(wanted as u32, (args.len() - wanted) as u32);
            self.stack.push(Value::Fun(closure));
        } else if args.len() == wanted && !code.is_node {
            self.stack.extend(closure.fields.iter().cloned());
        } else {
            let fields = closure
                .fields
                .iter()
                .cloned()
                .chain(self.gather(base, args))
                .collect();
            let site = closure.site.or(site);
            return Ok(Transfer::Return(match args.len() == wanted {
                true => choice::call(CodeId(closure.head), site, fields),
                false => Value::Fun(Rc::new(Cell::new(closure.head, site, fields))),
            }));
        }
        self.push_all(base, args);
        Ok(Transfer::Call {
            code,
            base: start,
            to,
        })
    }

    #[cold]
    fn no_match(&self, name: Option<Var>, subjects: &[Value], site: Site) -> Stop {
        let shown: Vec<String> = subjects
            .iter()
            .map(|subject| self.brief(subject, name.is_some()))
            .collect();
        let shown = shown.join(" ");
        match name.map(|var| self.program.var(var)) {
            Some(info) if !info.span.is_users() => self.fault(
                site,
                format!("`{}` is not defined for `{shown}`", info.name),
            ),
            Some(info) if subjects.is_empty() => self.fault_with_hint(
                site,
                format!("no guard of `{}` holds", info.name),
                "end with `| otherwise = …`",
            ),
            Some(info) => self.fault_with_hint(
                site,
                format!("no equation of `{0}` matches `{0} {shown}`", info.name),
                "add an equation or a guard for this case",
            ),
            None => self.fault_with_hint(
                site,
                format!("no pattern matches `{shown}`"),
                "add an alternative for this case",
            ),
        }
    }
}
