//! Pictures in text: Dynkin diagrams, and chains of ideals.

use crate::lie::SimpleType;

/// The columns from one node to the next.
const STEP: usize = 4;

/// A longer line of nodes is drawn without its middle.
const LONGEST_LINE: usize = 12;

/// The diagram with its nodes numbered, and `title` before it. An arrow points to the shorter root.
pub fn dynkin(simple: SimpleType, title: &str, indent: usize) -> Vec<String> {
    let mut nodes = simple.line();
    if nodes.len() > LONGEST_LINE {
        nodes.drain(3..nodes.len() - 3);
    }
    let bond = |pair: &[usize]| match (simple.square(pair[0]), simple.square(pair[1])) {
        _ if pair[1] - pair[0] > 2 => "...o",
        (4, 2) => "=>=o",
        (2, 4) => "=<=o",
        (2, 6) => "≡<≡o",
        _ => "---o",
    };
    let mut lines = Vec::new();
    if let Some((off, joint)) = simple.branch() {
        let column = indent + STEP * nodes.iter().take_while(|&&node| node != joint).count();
        lines.extend([format!("{:column$}o {}", "", off + 1), format!("{:column$}|", "")]);
    }
    let numbers: String = nodes.iter().map(|node| format!("{:<STEP$}", node + 1)).collect();
    lines.push(format!("{title:indent$}o{}", nodes.windows(2).map(bond).collect::<String>()));
    lines.push(format!("{:indent$}{}", "", numbers.trim_end()));
    lines
}

/// An ideal in a falling chain.
pub struct Link {
    pub name: String,
    pub dimension: usize,
    /// What its quotient by the next one is.
    pub layer: String,
}

impl Link {
    pub fn new(name: &str, dimension: usize, layer: &str) -> Self {
        Link { name: name.into(), dimension, layer: layer.into() }
    }
}

/// Boxes inside one another, down to 0. Equal ideals share a box, which tells what it adds to the next.
pub fn nesting(chain: &[Link]) -> Vec<String> {
    let groups = chain.chunk_by(|outer, inner| outer.dimension == inner.dimension);
    let groups: Vec<&[Link]> = groups.filter(|group| group[0].dimension > 0).collect();
    let label = |(depth, group): (usize, &&[Link])| {
        let names: Vec<&str> = group.iter().map(|link| link.name.as_str()).collect();
        let Link { dimension, layer, .. } = &group[group.len() - 1];
        let added = dimension - groups.get(depth + 1).map_or(0, |inner| inner[0].dimension);
        (format!(" {} ({dimension}) ", names.join(" = ")), format!(" {layer} layer of dimension {added} "))
    };
    groups.iter().enumerate().map(label).rev().fold(Vec::new(), |inner: Vec<String>, (title, layer)| {
        let body: Vec<String> = [layer].into_iter().chain(inner.iter().map(|line| format!(" {line} "))).collect();
        let width = body.iter().map(|line| line.chars().count()).fold(title.chars().count() + 2, usize::max);
        let (top, bottom) = (format!("┌{:─<width$}┐", format!("─{title}")), format!("└{:─<width$}┘", ""));
        [top].into_iter().chain(body.iter().map(|line| format!("│{line:width$}│"))).chain([bottom]).collect()
    })
}
