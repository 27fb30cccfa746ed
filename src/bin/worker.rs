//! The engine as a web worker.

#[global_allocator]
static ALLOCATOR: tossup::worker::Allocator = tossup::worker::ALLOCATOR;

fn main() {
    tossup::worker::serve();
}
