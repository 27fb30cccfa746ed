//! Strongly connected components, for recursive definitions and for loops.
//!
//! The graphs here are chains millions long, held in their owners' own tables. The usual crates
//! either recurse or want a copy with edges in both directions.

/// Components in one flat list, each after all the components that it reaches.
#[derive(Default)]
pub struct Components {
    members: Vec<u32>,
    ends: Vec<u32>,
}

impl Components {
    pub fn iter(&self) -> impl Iterator<Item = &[u32]> {
        let starts = std::iter::once(&0).chain(&self.ends);
        starts
            .zip(&self.ends)
            .map(|(start, end)| &self.members[*start as usize..*end as usize])
    }

    pub fn members(&self) -> &[u32] {
        &self.members
    }
}

/// Tarjan's algorithm on the part of a graph of `size` vertices that `roots` reach.
pub fn components<I: Iterator<Item = u32>>(
    size: usize,
    roots: impl IntoIterator<Item = u32>,
    successors: impl Fn(u32) -> I,
) -> Components {
    const DONE: u32 = u32::MAX;
    let mut found = Components::default();
    // 0 before the first visit; then the lowest place on `open` known to be reachable, from 1.
    let mut low = vec![0_u32; size];
    let mut open: Vec<u32> = Vec::new();
    let mut path: Vec<(u32, u32, I)> = Vec::new();
    for root in roots {
        let mut next = Some(root);
        loop {
            if let Some(vertex) = next.filter(|vertex| low[*vertex as usize] == 0) {
                open.push(vertex);
                low[vertex as usize] = open.len() as u32;
                path.push((vertex, open.len() as u32, successors(vertex)));
            }
            let Some((vertex, place, rest)) = path.last_mut() else {
                break;
            };
            let (vertex, place) = (*vertex, *place);
            if let Some(reached) = next {
                low[vertex as usize] = low[vertex as usize].min(low[reached as usize]);
            }
            next = rest.next();
            if next.is_some() {
                continue;
            }
            if low[vertex as usize] == place {
                for member in open.drain(place as usize - 1..) {
                    low[member as usize] = DONE;
                    found.members.push(member);
                }
                found.ends.push(found.members.len() as u32);
            }
            path.pop();
            next = Some(vertex);
        }
    }
    found
}
