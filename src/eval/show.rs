//! Values as Haskell shows them. A fraction is written `1/2`, as it would be typed.

use std::fmt::Write;
use std::rc::Rc;

use super::machine::Machine;
use super::value::Value;
use crate::number::Frac;
use crate::types::core::{Con, ConInfo};
use crate::types::{Program, Type, TypeId, TypeName};

/// A type inside a data declaration, with the types that its parameters stand for.
#[derive(Clone)]
pub struct Typed {
    ty: TypeId,
    params: Option<Rc<[(TypeId, Typed)]>>,
}

impl Typed {
    pub fn new(ty: TypeId) -> Typed {
        Typed { ty, params: None }
    }

    /// The type constructor and the types of its arguments.
    pub fn applied(&self, program: &Program) -> Option<(TypeName, Vec<Typed>)> {
        match program.types.get(self.ty) {
            Type::Applied(name, args) => Some((
                *name,
                args.iter().map(|arg| self.inner(*arg, program)).collect(),
            )),
            _ => None,
        }
    }

    fn inner(&self, ty: TypeId, program: &Program) -> Typed {
        let ty = program.types.resolve(ty);
        match self
            .params
            .iter()
            .flat_map(|params| params.iter())
            .find(|(param, _)| *param == ty)
        {
            Some((_, actual)) => actual.clone(),
            None if program.types.is_number(ty) => Typed::new(ty),
            None => Typed {
                ty,
                params: self.params.clone(),
            },
        }
    }

    /// The types of the fields of `con`, which is a constructor of this type.
    pub fn fields(&self, con: Con, program: &Program) -> Option<Vec<Typed>> {
        let (name, args) = self
            .applied(program)
            .filter(|(name, _)| *name == program.con(con).owner)?;
        if name == TypeName::TUPLE {
            return Some(args);
        }
        let scope = Typed {
            ty: self.ty,
            params: Some(
                program
                    .types
                    .info(name)
                    .params
                    .iter()
                    .copied()
                    .zip(args)
                    .collect(),
            ),
        };
        let field = |ty: &TypeId| match program.types.get(*ty) {
            // The usual recursive field has the very type of its parent, and needs no longer chain.
            Type::Applied(inner, args)
                if *inner == name && args[..] == program.types.info(name).params[..] =>
            {
                self.clone()
            }
            _ => scope.inner(*ty, program),
        };
        Some(program.con(con).fields.iter().map(field).collect())
    }

    fn is_char(&self, program: &Program) -> bool {
        program.types.args_of(self.ty, TypeName::CHAR).is_some()
    }
}

enum Piece<'a> {
    Text(&'a str),
    /// A value, with the precedence of its surroundings.
    Value(Value, Option<Typed>, i8),
    /// The elements that follow in a list.
    Rest(Value, Option<Typed>),
}

const ARGUMENT: i8 = 11;

impl Value {
    pub fn as_char(&self) -> Option<char> {
        if let Value::Char(code) = self {
            char::from_u32(*code as u32)
        } else {
            None
        }
    }
}

impl Machine {
    /// The value in at most about `limit` bytes. Its type tells an empty string from an empty list.
    pub fn show(&self, value: &Value, ty: Option<Typed>, limit: usize) -> String {
        self.show_at(Piece::Value(value.clone(), ty, 0), limit)
    }

    /// The start of the value, for a message or a label.
    pub fn brief(&self, value: &Value, as_argument: bool) -> String {
        self.show_at(
            Piece::Value(value.clone(), None, if as_argument { ARGUMENT } else { 0 }),
            60,
        )
    }

    fn show_at(&self, first: Piece, limit: usize) -> String {
        let (mut text, mut pending) = (String::new(), vec![first]);
        while let Some(piece) = pending.pop().filter(|_| text.len() <= limit) {
            match piece {
                Piece::Text(literal) => text += literal,
                Piece::Rest(list, ty) => match list.settled() {
                    Value::Data(cell) => pending.extend([
                        Piece::Rest(cell.fields[1].clone(), ty.clone()),
                        Piece::Value(cell.fields[0].clone(), ty, 0),
                        Piece::Text(","),
                    ]),
                    Value::Lazy(_) => text += ",…]",
                    _ => text += "]",
                },
                Piece::Value(value, ty, precedence) => self.layer(
                    &value.settled(),
                    ty,
                    precedence,
                    limit,
                    &mut text,
                    &mut pending,
                ),
            }
        }
        if text.len() > limit {
            text.truncate(text.floor_char_boundary(limit));
            text.push('…');
        }
        text
    }

    /// Writes how `value` starts, and leaves its other pieces on `pending`.
    fn layer<'a>(
        &'a self,
        value: &Value,
        ty: Option<Typed>,
        precedence: i8,
        limit: usize,
        text: &mut String,
        pending: &mut Vec<Piece<'a>>,
    ) {
        let program = &*self.program;
        let Some(con) = value.con() else {
            return *text += &scalar(value, precedence, limit);
        };
        let types = ty
            .as_ref()
            .and_then(|ty| ty.fields(if con == Con::NIL { Con::CONS } else { con }, program));
        let type_at = |position: usize| {
            types
                .as_ref()
                .and_then(|types| types.get(position).cloned())
        };
        let is_string = type_at(0).is_some_and(|ty| ty.is_char(program))
            || value
                .items()
                .next()
                .is_some_and(|first| first.as_char().is_some());
        match (con, value.fields()) {
            (Con::NIL | Con::CONS, _) if is_string && !value.has_lazy() => quote(
                value.items().filter_map(Value::as_char).take(limit),
                '"',
                text,
            ),
            (Con::CONS, [first, rest]) => {
                text.push('[');
                pending.extend([
                    Piece::Rest(rest.clone(), type_at(0)),
                    Piece::Value(first.clone(), type_at(0), 0),
                ]);
            }
            (_, fields) => {
                let field = |position: usize, precedence: i8| {
                    Piece::Value(fields[position].clone(), type_at(position), precedence)
                };
                pending.extend(
                    constructed(program.con(con), con.is_tuple(), precedence, field)
                        .into_iter()
                        .rev(),
                );
            }
        }
    }
}

fn constructed<'a>(
    info: &'a ConInfo,
    is_tuple: bool,
    precedence: i8,
    field: impl Fn(usize, i8) -> Piece<'a>,
) -> Vec<Piece<'a>> {
    let (count, name, is_symbol) = (
        info.fields.len(),
        Piece::Text(&info.name),
        info.name.starts_with(':'),
    );
    let separator =
        |position: usize, text: &'static str| Piece::Text(if position == 0 { "" } else { text });
    let (mut pieces, own_precedence) = match info.infix {
        _ if count == 0 => return vec![name],
        _ if is_tuple => (
            (0..count)
                .flat_map(|at| [separator(at, ","), field(at, 0)])
                .collect(),
            -1,
        ),
        Some(level) => {
            let [before, after] =
                if is_symbol { [" ", " "] } else { [" `", "` "] }.map(Piece::Text);
            (
                vec![
                    field(0, level + 1),
                    before,
                    name,
                    after,
                    field(1, level + 1),
                ],
                level,
            )
        }
        None => {
            let mut pieces = if is_symbol {
                vec![Piece::Text("("), name, Piece::Text(")")]
            } else {
                vec![name]
            };
            if info.field_names.is_empty() {
                pieces.extend((0..count).flat_map(|at| [Piece::Text(" "), field(at, ARGUMENT)]));
            } else {
                pieces.push(Piece::Text(" {"));
                pieces.extend((0..count).flat_map(|at| {
                    [
                        separator(at, ", "),
                        Piece::Text(&info.field_names[at]),
                        Piece::Text(" = "),
                        field(at, 0),
                    ]
                }));
                pieces.push(Piece::Text("}"));
            }
            (pieces, ARGUMENT - 1)
        }
    };
    if precedence > own_precedence {
        pieces.insert(0, Piece::Text("("));
        pieces.push(Piece::Text(")"));
    }
    pieces
}

fn scalar(value: &Value, precedence: i8, limit: usize) -> String {
    let mut text = String::new();
    match value {
        Value::Fun(_) => text += "<function>",
        Value::Dist(_) => text += "<distribution>",
        Value::Char(_) => quote(value.as_char().into_iter(), '\'', &mut text),
        Value::Enclosed(enclosure) => {
            text = format!("≈{}", Frac::from(enclosure.lo()).decimal(12).0)
        }
        _ => match value.exact() {
            None => text += "_",
            Some(number) => {
                text = if number.bits() / 4 > limit {
                    number.folded()
                } else {
                    number.to_string()
                };
                if (number.is_negative() && precedence > 6)
                    || (!number.is_integer() && precedence > 7)
                {
                    text = format!("({text})");
                }
            }
        },
    }
    text
}

const CONTROLS: [&str; 32] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "a", "b", "t", "n", "v", "f", "r", "SO", "SI",
    "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS",
    "RS", "US",
];

fn quote(characters: impl Iterator<Item = char>, mark: char, text: &mut String) {
    text.push(mark);
    let mut before = mark;
    for c in characters {
        // These would read as a longer escape.
        if (!before.is_ascii() && c.is_ascii_digit()) || (before, c) == ('\x0e', 'H') {
            *text += "\\&";
        }
        before = c;
        _ = match c {
            _ if c == mark || c == '\\' => write!(text, "\\{c}"),
            ' '..='~' => write!(text, "{c}"),
            '\x7f' => write!(text, "\\DEL"),
            _ => match CONTROLS.get(c as usize) {
                Some(name) => write!(text, "\\{name}"),
                None => write!(text, "\\{}", u32::from(c)),
            },
        };
    }
    text.push(mark);
}
