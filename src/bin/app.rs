//! The page.

fn main() {
    tossup::ui::start();
}
