//! How much time, memory and work a computation may take.

use std::rc::Rc;

/// What the engine needs from its surroundings.
pub trait Host {
    /// Seconds since some fixed moment.
    fn now(&self) -> f64;
    /// Bytes in use.
    fn memory(&self) -> usize;
    /// Takes something large that is no longer needed, to free it once the answer is out.
    fn discard(&self, _garbage: Box<dyn std::any::Any>) {}
    /// What an SMT solver prints for the query.
    fn solve(&self, _query: &str) -> String {
        "there is no solver".into()
    }
}

/// The limit that a computation reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Time,
    Memory,
    /// Plain recursion went too deep.
    Depth,
    /// A count of steps, used where the result must not depend on the machine's speed.
    Work,
}

/// Steps between two looks at the clock. A step is about one function call.
const INTERVAL: u64 = 4096;

pub struct Budget {
    host: Rc<dyn Host>,
    pub deadline: f64,
    pub max_memory: usize,
    pub max_work: u64,
    work: u64,
    next_check: u64,
}

impl Budget {
    pub fn new(host: Rc<dyn Host>, seconds: f64, max_memory: usize) -> Budget {
        Budget {
            deadline: host.now() + seconds,
            host,
            max_memory,
            max_work: u64::MAX,
            work: 0,
            next_check: 0,
        }
    }

    pub fn now(&self) -> f64 {
        self.host.now()
    }

    pub fn seconds_left(&self) -> f64 {
        self.deadline - self.now()
    }

    pub fn work(&self) -> u64 {
        self.work
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Limit> {
        self.work += steps as u64;
        if self.work < self.next_check {
            Ok(())
        } else {
            self.check()
        }
    }

    /// Pays for arithmetic on numbers of `bits` bits, which takes about quadratic time.
    #[inline]
    pub fn spend_on_number(&mut self, bits: usize) -> Result<(), Limit> {
        let words = (bits / 64).min(1 << 15);
        self.spend(1 + words * (words + 64) / 32)
    }

    /// Whether `bytes` more would still fit.
    pub fn reserve(&self, bytes: usize) -> Result<(), Limit> {
        if self.host.memory().saturating_add(bytes) > self.max_memory {
            Err(Limit::Memory)
        } else {
            Ok(())
        }
    }

    /// Lowers the limit on work, and gives the one before.
    pub fn limit_work(&mut self, max_work: u64) -> u64 {
        let lowered = max_work.min(self.max_work);
        self.next_check = self.next_check.min(lowered.saturating_add(1));
        std::mem::replace(&mut self.max_work, lowered)
    }

    #[cold]
    fn check(&mut self) -> Result<(), Limit> {
        if self.work > self.max_work {
            return Err(Limit::Work);
        } else if self.now() > self.deadline {
            return Err(Limit::Time);
        }
        self.reserve(0)?;
        self.next_check = (self.work + INTERVAL).min(self.max_work.saturating_add(1));
        Ok(())
    }
}
