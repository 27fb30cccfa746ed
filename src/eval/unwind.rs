//! What happens when an instruction cannot go on: thunks are forced, and failed speculation is undone.

use std::cell::RefCell;
use std::rc::Rc;

use super::budget::Limit;
use super::code::{CodeId, Reg};
use super::machine::{Eval, Machine, Stop};
use super::node::Node;
use super::run::Frame;
use super::value::{Site, State, Thunk, Value};
use crate::types::core::Var;

impl Thunk {
    pub(super) fn waiting(call: Node, endless: bool) -> Value {
        Value::Lazy(Rc::new(Thunk {
            call,
            endless,
            state: RefCell::new(State::Waiting),
        }))
    }

    pub(super) fn failed(stop: Stop, site: Site) -> Value {
        let call = Node::new(u32::MAX, site, [Value::Int(site.0.into())]);
        Value::Lazy(Rc::new(Thunk {
            call,
            endless: false,
            state: RefCell::new(State::Failed(stop)),
        }))
    }
}

impl Machine {
    /// Replaces the thunk in a register by its value, or starts the frame that will.
    pub(super) fn demand(&mut self, frame: &mut Frame, reg: Reg) -> Eval<()> {
        let slot = frame.base + reg as usize;
        let Value::Lazy(thunk) = self.registers.get(slot).clone() else {
            return Ok(());
        };
        let speculating = frame.speculating || frame.speculation().is_some();
        let state = thunk.state.borrow().clone();
        match state {
            State::Done(value) => self.registers.set(slot, value),
            State::Failed(stop) => return Err(stop),
            State::Running if speculating => return Err(Stop::Suspend),
            State::Waiting if speculating && thunk.endless => return Err(Stop::Suspend),
            State::Running => {
                let hint =
                    "a name on the right of its own `=` means the new value, not an older one";
                return Err(self.fault_with_hint(
                    thunk.call.site.or(frame.site()),
                    "this value is needed to compute itself",
                    hint,
                ));
            }
            State::Waiting => {
                self.admit_call()?;
                let (code, start) = (self.code(CodeId(thunk.call.head)), frame.end());
                self.registers.reserve(start + code.registers as usize);
                let args = thunk
                    .call
                    .fields
                    .iter()
                    .cloned()
                    .chain([Value::Lazy(thunk.clone())]);
                args.zip(start..)
                    .for_each(|(arg, slot)| self.registers.fill(slot, arg));
                self.enter_frame(
                    frame,
                    code,
                    Some(reg),
                    thunk.call.site.or(frame.site()),
                    speculating,
                );
                thunk.state.replace(State::Running);
                self.forcing.push((self.frames.len(), thunk));
            }
        }
        Ok(())
    }

    /// Leaves frames until one is speculating, and gives it a thunk in place of its argument.
    #[cold]
    pub(super) fn unwind(&mut self, frame: &mut Frame, floor: usize, stop: Stop) -> Eval<()> {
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
                let thunk = if is_fault {
                    Thunk::failed(stop, origin)
                } else {
                    self.suspend(frame, index)
                };
                self.abandon(frame, index, thunk);
                return Ok(());
            }
            self.registers.clear(frame.base, frame.end());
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
    pub(super) fn suspend(&mut self, frame: &Frame, index: u32) -> Value {
        let codes = &mut self.image.codes;
        let code = *self
            .resumptions
            .entry((Rc::as_ptr(&frame.code), index))
            .or_insert_with(|| {
                codes.push(frame.code.resumption(index));
                CodeId(codes.len() as u32 - 1)
            });
        let live = self.registers.range(
            frame.base,
            frame.code.speculations[index as usize].to as usize,
        );
        Thunk::waiting(
            Node::new(code.0, frame.site, live.iter().map(Value::settled)),
            true,
        )
    }

    /// Goes on after a speculation, with `thunk` as its result.
    pub(super) fn abandon(&mut self, frame: &mut Frame, index: u32, thunk: Value) {
        let speculation = frame.code.speculations[index as usize];
        self.registers
            .set(frame.base + speculation.to as usize, thunk);
        frame.pc = speculation.end;
    }

    #[cold]
    pub(super) fn no_match(
        &self,
        name: Option<Var>,
        is_users: bool,
        subjects: &[Value],
        site: Site,
    ) -> Stop {
        let shown: Vec<String> = subjects
            .iter()
            .map(|subject| self.brief(subject, name.is_some()))
            .collect();
        let shown = shown.join(" ");
        match name.map(|var| self.program.var(var)) {
            Some(info) if !is_users => self.fault(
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
