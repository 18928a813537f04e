//! Finds where "is part of" comes back to its start.

/// A stated relation between two objects, by their numbers.
#[derive(Clone, Copy)]
pub struct Link {
    pub part: u32,
    pub whole: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    NotYet,
    OnPath,
    Done,
}

/// The numbers of the links that close a cycle, in order. Each object is also part of its parent;
/// parents alone form a tree, so every cycle holds a link.
pub fn closing_links(parents: &[Option<u32>], links: &[Link]) -> Vec<usize> {
    let mut by_part: Vec<usize> = (0..links.len()).collect();
    by_part.sort_by_key(|&link| links[link].part);
    let steps = |object: u32| {
        let own = by_part[by_part.partition_point(|&link| links[link].part < object)..].iter();
        let stated = own.take_while(move |&&link| links[link].part == object).map(|&it| (links[it].whole, Some(it)));
        stated.chain(parents[object as usize].map(|parent| (parent, None)))
    };
    let (mut visits, mut closing) = (vec![Visit::NotYet; parents.len()], Vec::new());
    for start in links.iter().map(|link| link.part) {
        if visits[start as usize] != Visit::NotYet {
            continue;
        }
        visits[start as usize] = Visit::OnPath;
        // With each object, the last link on the way to it.
        let mut path = vec![(start, steps(start), None)];
        while let Some((object, ahead, last_link)) = path.last_mut() {
            let Some((next, link)) = ahead.next() else {
                visits[*object as usize] = Visit::Done;
                path.pop();
                continue;
            };
            let last_link = link.or(*last_link);
            match visits[next as usize] {
                Visit::NotYet => {
                    visits[next as usize] = Visit::OnPath;
                    path.push((next, steps(next), last_link));
                }
                Visit::OnPath => closing.extend(last_link),
                Visit::Done => {}
            }
        }
    }
    closing.sort_unstable();
    closing.dedup();
    closing
}

#[cfg(test)]
mod tests {
    use super::*;

    /// 0 holds 1 and 3; 1 holds 2.
    fn closing(links: &[(u32, u32)]) -> Vec<usize> {
        let links: Vec<_> = links.iter().map(|&(part, whole)| Link { part, whole }).collect();
        closing_links(&[None, Some(0), Some(1), Some(0)], &links)
    }

    #[test]
    fn a_second_whole_is_no_cycle() {
        assert_eq!(closing(&[(2, 3), (2, 0), (1, 3)]), [0; 0]);
    }

    #[test]
    fn each_cycle_is_named_by_one_of_its_links() {
        assert_eq!(closing(&[(3, 3)]), [0]);
        assert_eq!(closing(&[(3, 1), (1, 2)]), [1]);
        assert_eq!(closing(&[(1, 3), (3, 2)]), [1]);
    }

    #[test]
    fn a_long_chain_takes_no_stack() {
        let links: Vec<_> = (0..200_000).map(|part| Link { part, whole: (part + 1) % 200_000 }).collect();
        assert_eq!(closing_links(&vec![None; 200_000], &links), [199_999]);
    }
}
