//! Nested dissection by the joints' positions.
//!
//! Minimum degree suits slender frames such as jackets. On a grillage or a frame of many bays, cutting
//! the structure in half by a plane, again and again, gives a factor with far less work in it.

use super::Triangle;
use crate::Vec3;
use crate::vector::dot;

/// The normals of the cutting planes that are tried.
const NORMALS: [Vec3; 9] = [
    [1.0, 0.0, 0.0],
    [0.0, 1.0, 0.0],
    [0.0, 0.0, 1.0],
    [1.0, 1.0, 0.0],
    [1.0, -1.0, 0.0],
    [1.0, 0.0, 1.0],
    [1.0, 0.0, -1.0],
    [0.0, 1.0, 1.0],
    [0.0, 1.0, -1.0],
];

/// The equations of one joint that are coupled, however remotely. They are eliminated together.
struct Node {
    equations: Vec<u32>,
    position: Vec3,
    neighbours: Vec<usize>,
}

struct Dissection {
    nodes: Vec<Node>,
    /// By node: a mark that tells the part being cut, and its sides, from everything else.
    marks: Vec<usize>,
    next_mark: usize,
    /// Nodes, last eliminated first.
    reversed: Vec<usize>,
}

/// The place of each equation, and the multiply-adds of factoring in that order. `owners` gives each
/// equation's joint, as a number and a position.
pub(super) fn ordering(lower: &Triangle, owners: &[(usize, Vec3)]) -> (Vec<u32>, f64) {
    let nodes = nodes(lower, owners);
    let mut dissection =
        Dissection { marks: vec![0; nodes.len()], nodes, next_mark: 0, reversed: Vec::new() };
    let mut waiting = dissection.pieces((0..dissection.nodes.len()).collect());
    while let Some(part) = waiting.pop() {
        let (separator, rest) = dissection.cut(part);
        dissection.reversed.extend(separator);
        waiting.extend(dissection.pieces(rest));
    }
    let order: Vec<_> = dissection.reversed.iter().rev().copied().collect();
    let mut place = vec![0; owners.len()];
    for (next, &equation) in
        (0..).zip(order.iter().flat_map(|&node| &dissection.nodes[node].equations))
    {
        place[equation as usize] = next;
    }
    (place, work(&dissection.nodes, &order))
}

fn nodes(lower: &Triangle, owners: &[(usize, Vec3)]) -> Vec<Node> {
    let mut roots: Vec<_> = (0..owners.len()).collect();
    let root = |roots: &mut [usize], mut equation: usize| {
        while roots[equation] != equation {
            roots[equation] = roots[roots[equation]];
            equation = roots[equation];
        }
        equation
    };
    for (_, (row, column)) in lower {
        let (a, b) = (root(&mut roots, row as usize), root(&mut roots, column as usize));
        roots[a.max(b)] = a.min(b);
    }
    let mut keys: Vec<_> = (0..owners.len())
        .map(|equation| (owners[equation].0, root(&mut roots, equation), equation))
        .collect();
    keys.sort_unstable();
    let (mut nodes, mut node_of) = (Vec::new(), vec![0; owners.len()]);
    for group in keys.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
        group.iter().for_each(|key| node_of[key.2] = nodes.len());
        let equations = group.iter().map(|key| key.2 as u32).collect();
        nodes.push(Node { equations, position: owners[group[0].2].1, neighbours: Vec::new() });
    }
    for (_, (row, column)) in lower {
        let (a, b) = (node_of[row as usize], node_of[column as usize]);
        if a != b && nodes[b].neighbours.last() != Some(&a) {
            nodes[b].neighbours.push(a);
            nodes[a].neighbours.push(b);
        }
    }
    for node in &mut nodes {
        node.neighbours.sort_unstable();
        node.neighbours.dedup();
    }
    nodes
}

impl Dissection {
    fn mark(&mut self, nodes: &[usize]) -> usize {
        self.next_mark += 1;
        nodes.iter().for_each(|&node| self.marks[node] = self.next_mark);
        self.next_mark
    }

    /// The connected pieces of some nodes.
    fn pieces(&mut self, nodes: Vec<usize>) -> Vec<Vec<usize>> {
        let (unseen, mut pieces) = (self.mark(&nodes), Vec::new());
        for start in nodes {
            let (mut piece, mut waiting) = (Vec::new(), vec![start]);
            while let Some(node) = waiting.pop() {
                if self.marks[node] == unseen {
                    self.marks[node] = 0;
                    piece.push(node);
                    waiting.extend(&self.nodes[node].neighbours);
                }
            }
            pieces.extend((!piece.is_empty()).then_some(piece));
        }
        pieces
    }

    /// The lightest set of nodes that halves a connected part, and the rest of the part.
    fn cut(&mut self, mut part: Vec<usize>) -> (Vec<usize>, Vec<usize>) {
        let mut best: Option<(f64, Vec<usize>)> = None;
        for normal in NORMALS.iter().take(if part.len() > 2 { NORMALS.len() } else { 0 }) {
            let height = |node: usize| dot(*normal, self.nodes[node].position);
            let middle = part.len() / 2;
            let level = height(
                *part.select_nth_unstable_by(middle, |&a, &b| height(a).total_cmp(&height(b))).1,
            );
            let sides: (Vec<_>, Vec<_>) = part.iter().partition(|&&node| height(node) < level);
            let marks = [self.mark(&sides.0), self.mark(&sides.1)];
            for (side, other, mark) in
                [(&sides.0, &sides.1, marks[1]), (&sides.1, &sides.0, marks[0])]
            {
                let faces = |&node: &usize| {
                    self.nodes[node].neighbours.iter().any(|&next| self.marks[next] == mark)
                };
                let separator: Vec<_> = side.iter().copied().filter(faces).collect();
                let weight: usize =
                    separator.iter().map(|&node| self.nodes[node].equations.len()).sum();
                let cost =
                    weight as f64 / ((side.len() - separator.len() + 1) * other.len()) as f64;
                if weight > 0 && best.as_ref().is_none_or(|best| cost < best.0) {
                    best = Some((cost, separator));
                }
            }
        }
        let Some((_, separator)) = best else { return (part, Vec::new()) };
        let taken = self.mark(&separator);
        part.retain(|&node| self.marks[node] != taken);
        (separator, part)
    }
}

/// By walking each row of the factor up the elimination tree.
fn work(nodes: &[Node], order: &[usize]) -> f64 {
    const NONE: usize = usize::MAX;
    let (mut parents, mut visits, mut below) =
        (vec![NONE; nodes.len()], vec![NONE; nodes.len()], vec![0; nodes.len()]);
    for &row in order {
        visits[row] = row;
        for &start in &nodes[row].neighbours {
            let mut node = start;
            while visits[node] != NONE && visits[node] != row {
                (visits[node], below[node]) = (row, below[node] + nodes[row].equations.len());
                if parents[node] == NONE {
                    parents[node] = row;
                }
                node = parents[node];
            }
        }
    }
    let columns = nodes
        .iter()
        .zip(below)
        .flat_map(|(node, below)| (0..node.equations.len()).map(move |own| (own + below) as f64));
    columns.map(|height| height * height / 2.0).sum()
}
