//! The registers of all running calls, in one array.

use super::value::Value;

/// A register that no call owns holds nothing that needs dropping, so a call starts without clearing any.
#[derive(Default)]
pub struct Registers {
    slots: Vec<Value>,
    /// Where a run that is started from within the machine puts its registers.
    pub top: usize,
}

impl Registers {
    #[inline(always)]
    pub fn reserve(&mut self, end: usize) {
        if end > self.slots.len() {
            self.grow(end);
        }
    }

    #[cold]
    fn grow(&mut self, end: usize) {
        self.slots.resize_with(end + 1024, || Value::UNIT);
    }

    #[inline(always)]
    pub fn get(&self, slot: usize) -> &Value {
        &self.slots[slot]
    }

    pub fn range(&self, from: usize, count: usize) -> &[Value] {
        &self.slots[from..from + count]
    }

    #[inline(always)]
    pub fn set(&mut self, slot: usize, value: Value) {
        std::mem::replace(&mut self.slots[slot], value).discard();
    }

    /// Sets a register that no call owns yet.
    #[inline(always)]
    pub fn fill(&mut self, slot: usize, value: Value) {
        std::mem::forget(std::mem::replace(&mut self.slots[slot], value));
    }

    #[inline(always)]
    pub fn take(&mut self, slot: usize) -> Value {
        std::mem::replace(&mut self.slots[slot], Value::UNIT)
    }

    #[inline(always)]
    pub fn clear(&mut self, from: usize, to: usize) {
        for slot in &mut self.slots[from..to] {
            if !matches!(slot, Value::Int(_) | Value::Char(_) | Value::Atom(_)) {
                std::mem::replace(slot, Value::UNIT).discard();
            }
        }
    }
}
