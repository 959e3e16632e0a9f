use super::budget::Budget;
use super::words::Word;
use super::*;
use crate::algebra::{Table, numbered_names};
use crate::control::{Control, ErrorKind, Random};
use crate::field::tests::{every_field, finite};
use crate::lie::named;

const Q: GroundField = GroundField::RATIONALS;

fn random_word(words: &mut Words, degree: usize, random: &mut Random) -> Word {
    if degree == 1 {
        return words.generator(random.index(words.names().len()));
    }
    let split = 1 + random.index(degree - 1);
    let (left, right) = (random_word(words, split, random), random_word(words, degree - split, random));
    if left == right { random_word(words, degree, random) } else { words.bracket(left, right).unwrap() }
}

/// Relations of low degree, most of them with lower terms unless `is_graded`.
fn random_presentation(field: &GroundField, is_graded: bool, random: &mut Random) -> Presentation {
    let rank = 2 + random.index(2);
    let mut presentation = Presentation::free(field, numbered_names("x", rank));
    for _ in 0..rank + random.index(2 * rank) {
        let top = 2 + random.index(6 - rank) + random.index(4 - rank);
        let term = |place: usize| {
            let degree = if is_graded || place == 0 { top } else { 1 + random.index(top) };
            (random_word(&mut presentation.words, degree, random), field.random(2, random))
        };
        let terms = (0..2).map(term).collect();
        presentation.relations.push(Vector::from_terms(terms, field));
    }
    presentation.relations.retain(|relation| !relation.is_zero());
    presentation
}

/// That the table is a Lie algebra in which the relations hold, and which the generators generate.
fn assert_is_quotient(presentation: &Presentation, quotient: &Quotient) {
    let (algebra, control) = (&quotient.algebra, &Control::new());
    let table = Table::new(algebra.kind(), algebra.field(), algebra.dimension(), algebra.table().products());
    Algebra::checked(table.unwrap(), algebra.names(), control).unwrap();
    for relation in &presentation.relations {
        assert!(presentation.words.evaluate(relation, quotient, control).unwrap().is_zero());
    }
    assert!(algebra.subalgebra_generated_by(&algebra.rows(quotient.generators.clone()), control).unwrap().is_whole());
}

/// The plain way: the free nilpotent algebra modulo the ideal of the relations.
fn nilpotent_dimension(presentation: &Presentation, class: usize) -> usize {
    let control = &Control::new();
    let free = hall_method::truncate_free(presentation, class, control).unwrap();
    let values = presentation.relations.iter().map(|relation| presentation.words.evaluate(relation, &free, control));
    let ideal = free.algebra.ideal_generated_by(&free.algebra.rows(values.map(Result::unwrap)), control).unwrap();
    free.algebra.dimension() - ideal.dimension()
}

/// The relations of a known algebra with one of them dropped or disturbed, which tends to collapse late.
fn disturbed_presentation(field: &GroundField, random: &mut Random) -> Presentation {
    let control = &Control::new();
    let algebra = match random.index(4) {
        0 => named::special_linear(3, field, control),
        1 => named::triangular(3, field, control),
        2 => named::strictly_triangular(5, field, control),
        _ => named::filiform(7, field),
    };
    let algebra = algebra.unwrap().scramble(random.word(), true, control).unwrap();
    let mut presentation = reduced_presentation(&algebra, control).unwrap();
    let relation = presentation.relations.swap_remove(random.index(presentation.relations.len()));
    if random.index(4) > 0 {
        let degree = 1 + random.index(presentation.words.top_degree(&relation) + 1);
        let extra = Vector::unit(random_word(&mut presentation.words, degree, random));
        presentation.relations.push(relation.add(&extra, field));
    }
    presentation
}

#[test]
fn the_methods_agree_on_random_presentations() {
    let (control, random) = (&Control::new(), &mut Random::new(1));
    let budget = Budget::trial(80, 300_000);
    let (mut closed, mut large, mut not_nilpotent) = (0, 0, 0);
    for field in [Q, finite(2, 1), finite(3, 1), finite(2, 2), finite(101, 1)] {
        for round in 0..120 {
            let presentation = match round % 3 {
                0 => disturbed_presentation(&field, random),
                _ => random_presentation(&field, round % 4 == 0, random),
            };
            let Ok(by_table) = presentation.enumerate_within(Method::Table, budget, control) else { continue };
            let by_hall = presentation.enumerate(Method::Hall, None, control).unwrap();
            assert_is_quotient(&presentation, &by_table);
            assert_is_quotient(&presentation, &by_hall);
            let (algebra, dimension) = (&by_table.algebra, by_table.algebra.dimension());
            assert_eq!(dimension, by_hall.algebra.dimension());
            let lower = algebra.power_of(&algebra.whole(), 4, control).unwrap();
            assert_eq!(dimension - lower.dimension(), nilpotent_dimension(&presentation, 3));
            closed += 1;
            large += usize::from(dimension >= 4);
            not_nilpotent += usize::from(algebra.nilpotency_class(control).unwrap().is_none());
        }
    }
    assert!(closed >= 300 && large >= 80 && not_nilpotent >= 40, "{closed}, {large}, {not_nilpotent}");
}

#[test]
fn nilpotent_quotients_agree_with_the_plain_way() {
    let (control, random) = (&Control::new(), &mut Random::new(2));
    for field in [Q, finite(2, 1), finite(3, 2)] {
        for round in 0..40 {
            let mut presentation = random_presentation(&field, round % 2 == 0, random);
            presentation.relations.truncate(1 + round % 3);
            let class = 11 - 2 * presentation.words.names().len();
            let quotient = presentation.nilpotent_quotient(class, None, control).unwrap();
            assert_is_quotient(&presentation, &quotient);
            assert_eq!(quotient.algebra.dimension(), nilpotent_dimension(&presentation, class));
        }
    }
}

#[test]
fn a_table_comes_back_from_its_presentation() {
    let control = &Control::new();
    for (field, seed) in every_field().iter().zip(1..) {
        let algebras = [
            named::general_linear(3, field, control).unwrap(),
            named::triangular(3, field, control).unwrap().scramble(seed, true, control).unwrap(),
            named::heisenberg(2, field).unwrap().scramble(seed, false, control).unwrap(),
        ];
        for algebra in &algebras {
            let full = full_presentation(algebra, control).unwrap();
            assert_eq!(full.enumerate(Method::Table, None, control).unwrap().algebra, *algebra);
            let reduced = reduced_presentation(algebra, control).unwrap();
            let position = |name| algebra.names().iter().position(|other| other == name).unwrap();
            let generators = reduced.words.names().iter().map(|name| Vector::unit(position(name))).collect();
            assert_is_quotient(&reduced, &Quotient { algebra: algebra.clone(), generators });
            for method in [Method::Hall, Method::Table] {
                assert_eq!(reduced.enumerate(method, None, control).unwrap().algebra.dimension(), algebra.dimension());
            }
        }
    }
}

#[test]
fn normal_forms_agree_with_the_free_nilpotent_algebra() {
    let (control, random) = (&Control::new(), &mut Random::new(3));
    let presentation = Presentation::free(&Q, numbered_names("x", 3));
    let truncated = presentation.nilpotent_quotient(6, None, control).unwrap();
    assert_is_quotient(&presentation, &truncated);
    let mut free = FreeLie::new(&Q, presentation.words);
    let basis: Vec<Word> = (1..=6).flat_map(|degree| free.hall_basis(degree, control).unwrap()).collect();
    let images = basis.iter().map(|&word| free.words.evaluate(&Vector::unit(word), &truncated, control).unwrap());
    assert_eq!(truncated.algebra.rows(images), truncated.algebra.identity_matrix());
    for _ in 0..200 {
        let (left, right) = (random.index(14), random.index(14));
        let product = free.bracket(&Vector::unit(basis[left]), &Vector::unit(basis[right]), control).unwrap();
        let coordinates = product.reindex(|word| Some(basis.iter().position(|&other| other == word).unwrap()));
        assert_eq!(coordinates, truncated.algebra.table().product(left, right));
    }
}

#[test]
fn an_enumeration_stops_at_each_limit_and_when_cancelled() {
    let control = &Control::new();
    let mut presentation = Presentation::free(&Q, numbered_names("x", 2));
    let inner = presentation.words.bracket(0, 1).unwrap();
    presentation.relations.push(Vector::unit(presentation.words.bracket(0, inner).unwrap()));
    for method in [Method::Hall, Method::Table] {
        let error = presentation.enumerate(method, Some(10), control).unwrap_err().to_string();
        assert!(error.ends_with("10 basis elements: it grew by 2, 1, 1, 1, 2, 2, 4 to 13 basis elements in degree 7"));
        let error = presentation.enumerate_within(method, Budget::trial(1000, 1000), control);
        assert!(error.unwrap_err().to_string().contains("limit on work"));
    }
    control.cancel();
    assert_eq!(presentation.enumerate(Method::Table, None, control).unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn the_limit_on_work_ends_when_the_growth_does() {
    let control = &Control::new();
    let presentation = reduced_presentation(&named::special_linear(4, &Q, control).unwrap(), control).unwrap();
    let closes = |budget| presentation.enumerate_within(Method::Table, budget, control).is_ok();
    let needed = (1..).map(|count| 100 * count).find(|&steps| closes(Budget::trial(100, steps))).unwrap();
    assert!(closes(Budget { steps: needed - 100, ..Budget::new(None) }));
}
