//! The instruction loop. Frames and registers live on the heap, so recursion can go very deep.

use std::rc::Rc;

use super::budget::Limit;
use super::choice;
use super::code::{Code, CodeId, Instr, Label, Operand, Reg, Target};
use super::machine::{Eval, Machine};
use super::node::Node;
use super::value::{Fields, Site, State, Thunk, Value};

/// The deepest plain recursion.
const MAX_FRAMES: usize = 2_000_000;

pub(super) struct Frame {
    pub code: Rc<Code>,
    /// Where its registers start.
    pub base: usize,
    /// The instruction that is running.
    pub pc: Label,
    /// The caller's register for the result.
    result: Reg,
    /// The last place in the user's text on the way here.
    pub site: Site,
    /// Some caller is speculating.
    pub speculating: bool,
}

impl Frame {
    pub fn site(&self) -> Site {
        self.code.steps[self.pc as usize].site.or(self.site)
    }

    pub fn speculation(&self) -> Option<u32> {
        self.code.steps[self.pc as usize].speculation
    }

    #[inline(always)]
    pub fn end(&self) -> usize {
        self.base + self.code.registers as usize
    }
}

/// Why the loop paused.
enum Pause {
    /// The instruction needs the value of the thunk in this register, and is then tried again.
    Force(Reg),
    Finished(Value),
}

/// What applying a function value comes to.
enum Application {
    /// This code is to run. Its arguments are in place after the frame's registers.
    Call(Rc<Code>),
    Value(Value),
    Force,
}

impl Machine {
    /// Runs `code`, whose arguments are in the registers from `base`, until it returns.
    pub(super) fn run(&mut self, code: Rc<Code>, base: usize, site: Site) -> Eval<Value> {
        let floor = self.frames.len();
        let mut frame = Frame {
            pc: code.entry,
            code,
            base,
            result: 0,
            site,
            speculating: false,
        };
        loop {
            let outcome = match self.advance(&mut frame, floor) {
                Ok(Pause::Finished(value)) => return Ok(value),
                Ok(Pause::Force(reg)) => self.demand(&mut frame, reg),
                Err(stop) => Err(stop),
            };
            if let Err(stop) = outcome {
                self.unwind(&mut frame, floor, stop)?;
            }
        }
    }

    #[inline(always)]
    pub(super) fn admit_call(&mut self) -> Eval<()> {
        self.budget.spend(1)?;
        if self.frames.len() < MAX_FRAMES {
            Ok(())
        } else {
            Err(Limit::Depth.into())
        }
    }

    /// Starts `code`, whose arguments are in place after the frame's registers.
    #[inline(always)]
    pub(super) fn enter_frame(
        &mut self,
        frame: &mut Frame,
        code: Rc<Code>,
        to: Target,
        site: Site,
        speculating: bool,
    ) {
        let start = frame.end();
        if let Some(result) = to {
            let callee = Frame {
                pc: code.entry,
                code,
                base: start,
                result,
                site,
                speculating,
            };
            self.frames.push(std::mem::replace(frame, callee));
            return;
        }
        self.registers.clear(frame.base, start);
        for position in 0..code.params as usize {
            let arg = self.registers.take(start + position);
            self.registers.fill(frame.base + position, arg);
        }
        (frame.pc, frame.site) = (code.entry, site);
        frame.code = code;
    }

    /// Gives the value to the caller, or back if the frame is the first of this run.
    #[inline(always)]
    fn leave_frame(&mut self, frame: &mut Frame, floor: usize, value: Value) -> Option<Value> {
        self.registers.clear(frame.base, frame.end());
        let result = frame.result as usize;
        let Some(caller) = (if self.frames.len() > floor {
            self.frames.pop()
        } else {
            None
        }) else {
            return Some(value);
        };
        *frame = caller;
        self.registers.set(frame.base + result, value);
        None
    }

    #[inline(always)]
    fn get(&self, base: usize, operand: Operand) -> &Value {
        match operand.register() {
            Some(reg) => self.registers.get(base + reg as usize),
            None => &self.image.constants[(operand.0 - Operand::CONSTANT) as usize],
        }
    }

    fn gather(&self, base: usize, operands: &[Operand]) -> Fields {
        operands
            .iter()
            .map(|operand| self.get(base, *operand).settled())
            .collect()
    }

    #[inline(always)]
    fn build(&self, head: u32, site: Site, base: usize, operands: &[Operand]) -> Node {
        Node::build(
            head,
            site,
            operands.len(),
            #[inline(always)]
            |position| self.get(base, operands[position]).settled(),
        )
    }

    #[inline(always)]
    fn pass(&mut self, base: usize, operands: &[Operand], start: usize) {
        for (operand, slot) in operands.iter().zip(start..) {
            let value = self.get(base, *operand).copy();
            self.registers.fill(slot, value);
        }
    }

    fn first_lazy(&self, base: usize, operands: &[Operand]) -> Option<Pause> {
        operands
            .iter()
            .find(|operand| matches!(self.get(base, **operand), Value::Lazy(_)))
            .map(|operand| Pause::Force(operand.0))
    }

    fn advance(&mut self, frame: &mut Frame, floor: usize) -> Eval<Pause> {
        'frames: loop {
            let (base, end, steps) = (frame.base, frame.end(), &frame.code.steps[..]);
            // What the instructions call may start a run of its own.
            self.registers.top = end;
            let mut pc = frame.pc;
            let returned = loop {
                let step = &steps[pc as usize];
                frame.pc = pc;
                pc += 1;
                let site = || step.site.or(frame.site);
                let slot = |reg: &Reg| base + *reg as usize;
                match &step.instr {
                    Instr::Data { to, con, fields } => {
                        let node = self.build(con.0, Site::NONE, base, fields);
                        self.registers.set(slot(to), Value::Data(node));
                    }
                    Instr::Arithmetic { to, op, a, b } => match self
                        .words(base, *a, *b)
                        .and_then(|(x, y)| op.on_words(x, y))
                    {
                        Some(result) => self.registers.set(slot(to), Value::Int(result)),
                        None => {
                            if let Some(pause) = self.produce(&step.instr, base, site())? {
                                return Ok(pause);
                            }
                        }
                    },
                    Instr::Test {
                        relation,
                        a,
                        b,
                        otherwise,
                    } => {
                        let holds = match self.words(base, *a, *b) {
                            Some((x, y)) => relation.admits(x.cmp(&y)),
                            None => match self.first_lazy(base, &[*a, *b]) {
                                Some(force) => return Ok(force),
                                None => self.relates(
                                    *relation,
                                    &self.get(base, *a).clone(),
                                    &self.get(base, *b).clone(),
                                    site(),
                                )?,
                            },
                        };
                        if !holds {
                            pc = *otherwise;
                        }
                    }
                    Instr::Match {
                        subject,
                        con,
                        fields,
                        otherwise,
                    } => match self.get(base, *subject) {
                        Value::Data(node) if node.head == con.0 => {
                            let node = node.clone();
                            for (position, reg) in fields {
                                self.registers
                                    .set(slot(reg), node.fields[*position as usize].copy());
                            }
                        }
                        Value::Atom(atom) if *atom == u64::from(con.0) => {}
                        Value::Lazy(_) => return Ok(Pause::Force(subject.0)),
                        _ => pc = *otherwise,
                    },
                    Instr::Force(reg) => {
                        if let Value::Lazy(_) = self.registers.get(slot(reg)) {
                            return Ok(Pause::Force(*reg));
                        }
                    }
                    Instr::Jump(label) => pc = *label,
                    Instr::Call { to, code, args } => {
                        self.admit_call()?;
                        let (code, speculating) = (
                            self.code(*code),
                            frame.speculating || step.speculation.is_some(),
                        );
                        self.registers.reserve(end + code.registers as usize);
                        self.pass(base, args, end);
                        self.enter_frame(frame, code, *to, site(), speculating);
                        continue 'frames;
                    }
                    Instr::Apply { to, function, args } => {
                        if let (Some(to), Value::Fun(closure)) = (to, self.get(base, *function))
                            && let Some(holds) = self.compares(closure, args.len(), |position| {
                                self.get(base, args[position])
                            })
                        {
                            self.registers.set(slot(to), Value::bool(holds));
                            continue;
                        }
                        match (
                            self.application_of(base, end, *function, args, site())?,
                            *to,
                        ) {
                            (Application::Force, _) => return Ok(Pause::Force(function.0)),
                            (Application::Value(value), Some(to)) => {
                                self.registers.set(slot(&to), value)
                            }
                            (Application::Value(value), None) => break value,
                            (Application::Call(code), to) => {
                                self.enter_frame(
                                    frame,
                                    code,
                                    to,
                                    site(),
                                    frame.speculating || step.speculation.is_some(),
                                );
                                continue 'frames;
                            }
                        }
                    }
                    Instr::Return(from) => match from.register() {
                        Some(reg) => break self.registers.take(slot(&reg)),
                        None => break self.get(base, *from).copy(),
                    },
                    Instr::Settle(from) => {
                        let value = self.registers.take(slot(from));
                        self.forcing
                            .pop()
                            .map(|(_, thunk)| thunk.state.replace(State::Done(value.clone())));
                        self.leave_frame(frame, floor, value);
                        continue 'frames;
                    }
                    Instr::Defer => {
                        let index = step.speculation.unwrap_or_default();
                        let thunk = self.suspend(frame, index);
                        self.abandon(frame, index, thunk);
                        continue 'frames;
                    }
                    Instr::NoMatch { name, subjects } => {
                        return Err(self.no_match(
                            *name,
                            step.site != Site::NONE,
                            &self.gather(base, subjects),
                            site(),
                        ));
                    }
                    other => {
                        if let Some(pause) = self.produce(other, base, site())? {
                            return Ok(pause);
                        }
                    }
                }
            };
            if let Some(value) = self.leave_frame(frame, floor, returned) {
                return Ok(Pause::Finished(value));
            }
            frame.pc += 1;
        }
    }

    /// The rarer instructions that fill a register. Kept apart, they leave the loop its machine registers.
    #[inline(never)]
    fn produce(&mut self, instr: &Instr, base: usize, site: Site) -> Eval<Option<Pause>> {
        let (to, value) = match instr {
            Instr::Move { to, from } => (to, self.get(base, *from).copy()),
            Instr::List { to, items } => (to, Value::list(self.gather(base, items))),
            Instr::Closure { to, code, fields } => {
                (to, Value::Fun(self.build(code.0, site, base, fields)))
            }
            Instr::Node { to, code, fields } => (
                to,
                Value::Dist(self.build(choice::calling(*code), site, base, fields)),
            ),
            Instr::Thunk { to, code, fields } => (
                to,
                Thunk::waiting(self.build(code.0, site, base, fields), false),
            ),
            Instr::Arithmetic { to, op, a, b } => match self.first_lazy(base, &[*a, *b]) {
                None => (
                    to,
                    self.arithmetic(
                        *op,
                        &self.get(base, *a).clone(),
                        &self.get(base, *b).clone(),
                        site,
                    )?,
                ),
                force => return Ok(force),
            },
            Instr::Primitive { to, op, args } => match self.first_lazy(base, &args[..op.needs()]) {
                None => (to, self.primitive(*op, self.gather(base, args), site)?),
                force => return Ok(force),
            },
            _ => return Ok(None),
        };
        self.registers.set(base + *to as usize, value);
        Ok(None)
    }

    #[inline(always)]
    fn words(&self, base: usize, a: Operand, b: Operand) -> Option<(i64, i64)> {
        if let (Value::Int(x), Value::Int(y)) = (self.get(base, a), self.get(base, b)) {
            Some((*x, *y))
        } else {
            None
        }
    }

    /// Applies a function value, which may want more arguments than these, or fewer.
    #[inline(always)]
    fn application_of(
        &mut self,
        base: usize,
        end: usize,
        function: Operand,
        args: &[Operand],
        site: Site,
    ) -> Eval<Application> {
        let closure = match self.get(base, function) {
            Value::Fun(closure) => closure.clone(),
            Value::Lazy(_) => return Ok(Application::Force),
            _ => return Err(self.fault(site, "this is not a function")),
        };
        self.admit_call()?;
        let (mut code, given) = (self.code(CodeId(closure.head)), closure.fields.len());
        let wanted = code.params as usize - given;
        if args.len() == wanted && !code.is_node {
            self.registers.reserve(end + code.registers as usize);
            closure
                .fields
                .iter()
                .zip(end..)
                .for_each(|(field, slot)| self.registers.fill(slot, field.copy()));
            self.pass(base, args, end + given);
        } else if args.len() > wanted {
            code = self.application(wanted as u32, (args.len() - wanted) as u32);
            self.registers.reserve(end + code.registers as usize);
            self.registers.fill(end, Value::Fun(closure));
            self.pass(base, args, end + 1);
        } else {
            let field = |position: usize| {
                closure
                    .fields
                    .get(position)
                    .unwrap_or_else(|| self.get(base, args[position - given]))
                    .settled()
            };
            let node =
                |head: u32| Node::build(head, closure.site.or(site), given + args.len(), field);
            let value = if args.len() == wanted {
                Value::Dist(node(choice::calling(CodeId(closure.head))))
            } else {
                Value::Fun(node(closure.head))
            };
            return Ok(Application::Value(value));
        }
        Ok(Application::Call(code))
    }
}
