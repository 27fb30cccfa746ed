//! The texts of one request, and the way from a span to a line, a column and an editor's offset.

use std::cell::OnceCell;

use crate::api::{Extent, Problem};
use crate::syntax::{Diagnostic, SourceId, Span};
use crate::types::PRELUDE;

pub struct Sources {
    /// From [`SourceId::PROGRAM`] on: each text, with the option that gave it.
    texts: Vec<(Option<String>, String)>,
    /// For each byte of the program, the UTF-16 units before it.
    units: OnceCell<Vec<u32>>,
}

/// How much of a long line is quoted on either side of a fault, in bytes.
const CONTEXT: usize = 120;

impl Sources {
    pub fn new(program: &str) -> Sources {
        Sources {
            texts: vec![(None, program.into())],
            units: OnceCell::new(),
        }
    }

    pub fn add(&mut self, option: &str, text: &str) -> SourceId {
        self.texts.push((Some(option.into()), text.into()));
        SourceId(self.texts.len() as u16)
    }

    fn whole(&self, source: SourceId) -> &str {
        source
            .0
            .checked_sub(1)
            .map_or(PRELUDE, |index| &self.texts[usize::from(index)].1)
    }

    /// The text at `span` on one line, without brackets around the whole of it.
    pub fn text(&self, span: Span) -> String {
        let text = self.whole(span.source)[span.range()]
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ");
        let inner = text
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'));
        let mut depth = 0;
        let balanced = |inner: &&str| {
            inner.chars().all(|c| {
                depth += i32::from(c == '(') - i32::from(c == ')');
                depth >= 0
            })
        };
        inner
            .filter(balanced)
            .filter(|inner| inner.starts_with(|c: char| c.is_alphanumeric() || "\\(λ".contains(c)))
            .unwrap_or(&text)
            .into()
    }

    pub fn extent(&self, span: Span) -> Option<Extent> {
        let units = self.units.get_or_init(|| {
            let mut units = vec![0];
            for c in self.texts[0].1.chars() {
                let before = units[units.len() - 1];
                units.extend(std::iter::repeat_n(
                    before + c.len_utf16() as u32,
                    c.len_utf8(),
                ));
            }
            units
        });
        (span.source == SourceId::PROGRAM).then(|| Extent {
            from: units[span.start as usize],
            to: units[span.end as usize],
        })
    }

    /// The line and the column at which `span` starts.
    pub fn place(&self, span: Span) -> (usize, usize) {
        let before = &self.whole(span.source)[..span.start as usize];
        let (lines, last) = before.split_at(before.rfind(['\n', '\r']).map_or(0, |at| at + 1));
        (
            1 + lines.matches(['\n', '\r']).count() - lines.matches("\r\n").count(),
            1 + last.chars().count(),
        )
    }

    /// The fault, placed at `fallback` if it lies in the prelude.
    pub fn problem(&self, fault: &Diagnostic, fallback: Span) -> Problem {
        let span = if fault.span.is_users() {
            fault.span
        } else {
            fallback
        };
        let (text, start) = (self.whole(span.source), span.start as usize);
        let line_start = text[..start].rfind(['\n', '\r']).map_or(0, |at| at + 1);
        let line_end = text[start..]
            .find(['\n', '\r'])
            .map_or(text.len(), |at| start + at);
        let from = text.ceil_char_boundary(line_start.max(start.saturating_sub(CONTEXT)));
        let to = text.floor_char_boundary(line_end.min(start + 2 * CONTEXT));
        let (line, column) = self.place(span);
        Problem {
            message: fault.message.clone(),
            hint: fault.hint.clone(),
            option: self.texts[usize::from(span.source.0.max(1) - 1)].0.clone(),
            line,
            column,
            extent: self.extent(span).unwrap_or_default(),
            excerpt: text[from..to].into(),
            marked: start - from..(span.end as usize).min(to) - from,
            wrong_call: false,
        }
    }
}
