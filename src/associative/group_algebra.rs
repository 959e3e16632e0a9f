//! The algebra of a group of permutations.

use std::fmt;

use rustc_hash::FxHashMap;

use crate::algebra::{Algebra, Kind, Table, numbered_names};
use crate::control::{Control, Error, Result};
use crate::field::Field;
use crate::linalg::Vector;

/// The largest group. Its table has the square of this many constants.
const ORDER_LIMIT: usize = 5040;

/// A permutation of the positive integers, by its disjoint cycles.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Permutation {
    cycles: Vec<Vec<u64>>,
}

impl Permutation {
    /// Reads `(1,2,3)(4,5)`, with commas or spaces between the points. The identity is `()`.
    pub fn parse(text: &str) -> Result<Self> {
        let refuse =
            |cause: &str| Error::invalid(format!("\"{text}\" is not a permutation such as \"(1,2,3)(4,5)\": {cause}"));
        let (mut cycles, mut rest) = (Vec::new(), text.trim());
        while !rest.is_empty() || cycles.is_empty() {
            let (cycle, later) = rest
                .strip_prefix('(')
                .and_then(|inner| inner.split_once(')'))
                .ok_or_else(|| refuse("each cycle stands in parentheses"))?;
            if let Some(spelled) = with_commas(cycle.trim()) {
                let readings = format!("({cycle}) may be a cycle of digits, or one point that stays fixed");
                return Err(Error::invalid(format!("{readings}: write ({spelled}) for the cycle")));
            }
            let words =
                cycle.split(|letter: char| letter == ',' || letter.is_whitespace()).filter(|word| !word.is_empty());
            let point =
                |word: &str| word.parse().map_err(|_| refuse(&format!("`{word}` is not the number of a point")));
            cycles.push(words.map(point).collect::<Result<Vec<u64>>>()?);
            rest = later.trim_start();
        }
        let mut points = cycles.concat();
        points.sort_unstable();
        match points.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(pair) => Err(refuse(&format!("the point {} occurs twice", pair[0]))),
            None => Ok(Self { cycles }),
        }
    }

    /// The images of `points`, which are sorted and hold all that it moves, as positions among them.
    fn images(&self, points: &[u64]) -> Vec<u32> {
        let place = |point: &u64| points.partition_point(|other| other < point);
        let mut images: Vec<u32> = (0..points.len() as u32).collect();
        for cycle in &self.cycles {
            for (point, next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                images[place(point)] = place(next) as u32;
            }
        }
        images
    }

    fn from_images(images: &[u32], points: &[u64]) -> Self {
        let orbit = |start: usize| {
            std::iter::successors(Some(start), move |&place| Some(images[place] as usize).filter(|&next| next != start))
        };
        let starts = (0..points.len())
            .filter(|&start| images[start] as usize != start && orbit(start).all(|place| place >= start));
        Self { cycles: starts.map(|start| orbit(start).map(|place| points[place]).collect()).collect() }
    }
}

/// `1,2,3` for `123`, which is how a textbook writes a cycle.
fn with_commas(cycle: &str) -> Option<String> {
    let is_run = cycle.len() > 1 && cycle.bytes().all(|byte| byte.is_ascii_digit());
    is_run.then(|| cycle.chars().map(String::from).collect::<Vec<_>>().join(","))
}

impl fmt::Display for Permutation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let show = |cycle: &Vec<u64>| cycle.iter().map(u64::to_string).collect::<Vec<_>>().join(",");
        write!(formatter, "({})", self.cycles.iter().map(show).collect::<Vec<_>>().join(")("))
    }
}

/// The algebra on the elements `g1`, `g2`, ... of the group that `generators` generate: the identity, the generators,
/// and then their products by rising length. In a product the left factor acts first.
pub(crate) fn group_algebra<F: Field>(generators: &[Permutation], field: &F, control: &Control) -> Result<Algebra<F>> {
    let mut points: Vec<u64> = generators.iter().flat_map(|generator| generator.cycles.concat()).collect();
    points.sort_unstable();
    points.dedup();
    let generators: Vec<Vec<u32>> = generators.iter().map(|generator| generator.images(&points)).collect();
    let group = Group::enumerate(&generators, points.len(), control)?;
    let (order, names) = (group.elements.len(), numbered_names("g", group.elements.len()));
    control.heading(|| "List the group. In a product the left factor acts first.".into());
    for (name, element) in names.iter().zip(&group.elements) {
        control.detail(|| format!("{name} = {}", Permutation::from_images(element, &points)));
    }
    let stage = control.stage("multiplying permutations", order);
    let products = (0..order).take_while(|_| stage.advance().is_ok()).flat_map(|left| {
        group.row(left).into_iter().enumerate().map(move |(right, product)| (left, right, Vector::unit(product)))
    });
    let table = Table::new(Kind::Associative, field, order, products)?;
    control.check()?;
    Ok(Algebra::trusted(table, names))
}

struct Group {
    elements: Vec<Vec<u32>>,
    /// Each element but the identity, as an earlier one times a generator.
    words: Vec<(usize, usize)>,
    /// For each element, its products with the generators.
    steps: Vec<Vec<usize>>,
}

impl Group {
    fn enumerate(generators: &[Vec<u32>], degree: usize, control: &Control) -> Result<Self> {
        let identity: Vec<u32> = (0..degree as u32).collect();
        let mut numbers = FxHashMap::from_iter([(identity.clone(), 0)]);
        let mut group = Self { elements: vec![identity], words: Vec::new(), steps: Vec::new() };
        while group.steps.len() < group.elements.len() {
            control.check()?;
            let current = group.steps.len();
            let step = |(index, generator): (usize, &Vec<u32>)| {
                let product: Vec<u32> =
                    group.elements[current].iter().map(|&image| generator[image as usize]).collect();
                *numbers.entry(product).or_insert_with_key(|product| {
                    group.elements.push(product.clone());
                    group.words.push((current, index));
                    group.words.len()
                })
            };
            let steps = generators.iter().enumerate().map(step).collect();
            group.steps.push(steps);
            if group.elements.len() > ORDER_LIMIT {
                return Err(Error::limit(format!("the group is past the limit of {ORDER_LIMIT} elements")));
            }
        }
        Ok(group)
    }

    /// The products of one element with each.
    fn row(&self, left: usize) -> Vec<usize> {
        let mut products = vec![left];
        for &(earlier, generator) in &self.words {
            products.push(self.steps[products[earlier]][generator]);
        }
        products
    }
}
