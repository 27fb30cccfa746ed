//! The engine with the prover, as a web worker. It is apart so that the first result need not wait for it.

#[global_allocator]
static ALLOCATOR: tossup::worker::Allocator = tossup::worker::ALLOCATOR;

fn main() {
    tossup::worker::serve();
}
