//! The instructions of the machine. Each function has its own registers, the first being its
//! captures and arguments.

use std::rc::Rc;

use super::arithmetic::Arithmetic;
use super::compare::Relation;
use super::primitive::Primitive;
use super::value::Site;
use crate::types::core::{Con, Var};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CodeId(pub u32);

pub type Reg = u32;

/// A place in the instructions.
pub type Label = u32;

/// A register, or with its top bit set an index into the constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operand(pub u32);

impl Operand {
    pub const CONSTANT: u32 = 1 << 31;

    pub fn register(self) -> Option<Reg> {
        (self.0 < Operand::CONSTANT).then_some(self.0)
    }
}

pub type Operands = Box<[Operand]>;

/// Where the result of a call goes: into a register, or with `None` straight to the caller.
pub type Target = Option<Reg>;

#[derive(Clone, Debug)]
pub enum Instr {
    Move {
        to: Reg,
        from: Operand,
    },
    /// Evaluates the register, if it holds a thunk.
    Force(Reg),
    Data {
        to: Reg,
        con: Con,
        fields: Operands,
    },
    List {
        to: Reg,
        items: Operands,
    },
    Closure {
        to: Reg,
        code: CodeId,
        fields: Operands,
    },
    /// A call that returns a distribution. It is a node, to be expanded on demand.
    Node {
        to: Reg,
        code: CodeId,
        fields: Operands,
    },
    Thunk {
        to: Reg,
        code: CodeId,
        fields: Operands,
    },
    /// Suspends the speculation that starts here without trying it.
    Defer,
    Call {
        to: Target,
        code: CodeId,
        args: Operands,
    },
    Apply {
        to: Target,
        function: Operand,
        args: Operands,
    },
    Primitive {
        to: Reg,
        op: Primitive,
        args: Operands,
    },
    Arithmetic {
        to: Reg,
        op: Arithmetic,
        a: Operand,
        b: Operand,
    },
    /// Goes on if the relation holds, and jumps if not.
    Test {
        relation: Relation,
        a: Operand,
        b: Operand,
        otherwise: Label,
    },
    /// Goes on if the constructor is `con`, copying the fields at the given positions to registers.
    Match {
        subject: Operand,
        con: Con,
        fields: Box<[(u32, Reg)]>,
        otherwise: Label,
    },
    Jump(Label),
    Return(Operand),
    /// Returns from a thunk, which keeps the result.
    Settle(Reg),
    NoMatch {
        name: Option<Var>,
        subjects: Operands,
    },
}

/// The instructions that compute an argument which may never be needed.
#[derive(Clone, Copy, Debug)]
pub struct Speculation {
    pub start: Label,
    pub end: Label,
    /// Where the argument goes. Only lower registers are live at the start.
    pub to: Reg,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub instr: Instr,
    pub site: Site,
    /// The innermost speculation that this belongs to. Inner ones have lower numbers.
    pub speculation: Option<u32>,
}

#[derive(Clone, Debug, Default)]
pub struct Code {
    pub steps: Vec<Step>,
    pub speculations: Vec<Speculation>,
    pub entry: Label,
    pub registers: u32,
    /// How many captures and arguments it takes.
    pub params: u32,
    pub captures: u32,
    pub name: Option<Var>,
    /// Applying it builds a node.
    pub is_node: bool,
    pub is_recursive: bool,
    /// All that it does is return whether this relation holds.
    pub comparison: Option<(Relation, Operand, Operand)>,
}

impl Code {
    fn straight(instrs: Vec<Instr>) -> Vec<Step> {
        instrs
            .into_iter()
            .map(|instr| Step {
                instr,
                site: Site::NONE,
                speculation: None,
            })
            .collect()
    }

    /// Code that applies its first parameter to the next `now`, and the result to `later` more.
    pub fn application(now: u32, later: u32) -> Rc<Code> {
        let params = 1 + now + later;
        let apply = |to: Target, args: std::ops::Range<u32>| Instr::Apply {
            to,
            function: Operand(0),
            args: args.map(Operand).collect(),
        };
        let instrs = match later {
            0 => vec![apply(None, 1..params)],
            _ => vec![apply(Some(0), 1..1 + now), apply(None, 1 + now..params)],
        };
        Rc::new(Code {
            steps: Code::straight(instrs),
            registers: params,
            params,
            ..Code::default()
        })
    }

    /// Code that evaluates its one parameter.
    pub fn evaluation() -> Rc<Code> {
        let steps = Code::straight(vec![Instr::Force(0), Instr::Return(Operand(0))]);
        Rc::new(Code {
            steps,
            registers: 1,
            params: 1,
            ..Code::default()
        })
    }

    /// One speculation as a thunk's code, which captures the registers that are live at its start.
    pub fn resumption(&self, index: u32) -> Rc<Code> {
        let Speculation { start, end, to } = self.speculations[index as usize];
        let mut steps = self.steps[..end as usize].to_vec();
        for step in &mut steps {
            step.speculation = step.speculation.filter(|inner| *inner < index);
        }
        steps.extend(Code::straight(vec![Instr::Force(to), Instr::Settle(to)]));
        Rc::new(Code {
            steps,
            speculations: self.speculations.clone(),
            entry: start,
            registers: self.registers.max(to + 1),
            params: to,
            ..Code::default()
        })
    }
}
