//! Programs that are mutated a word at a time, so that many reach the type checker and some run.

#![no_main]

mod common;

use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};
use tossup::api::{Checking, Detail, Task};

fuzz_target!(|source: &str| {
    // Without a solver every obligation stays open, so each is built at every effort.
    let check = Task::Check(Checking { search: true, prove: true, ..Checking::default() });
    let tasks = [check, Task::Run(Detail::Charts), Task::Run(Detail::Paths), Task::Shapes { seed: 1 }, Task::Outcomes { open: Vec::new(), toss: Some(1) }];
    common::ask(source.into(), tasks[source.len() % tasks.len()].clone());
});

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let text = String::from_utf8_lossy(&data[..size]).into_owned();
    let mut words: Vec<&str> = text.split_inclusive([' ', '\n']).collect();
    if words.is_empty() || seed % 8 == 0 {
        return fuzzer_mutate(data, size, max_size);
    }
    let (at, from) = ((seed >> 3) as usize % words.len(), (seed >> 17) as usize % words.len());
    match seed % 8 {
        1 => _ = words.remove(at),
        2 => words.insert(at, words[from]),
        3 => words.swap(at, from),
        _ => words[at] = words[from],
    }
    let mutant = words.concat();
    let size = mutant.len().min(max_size);
    data[..size].copy_from_slice(&mutant.as_bytes()[..size]);
    size
});
