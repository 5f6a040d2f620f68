//! The link's axes, and where its springs sit.

use std::f64::consts::FRAC_PI_2;

use super::*;

const X: Vec3 = [1.0, 0.0, 0.0];
const Y: Vec3 = [0.0, 1.0, 0.0];
const Z: Vec3 = [0.0, 0.0, 1.0];

fn axes(to: Vec3, turn: impl Fn(&mut Orientation)) -> Result<[Vec3; 3], &'static str> {
    let mut model = Model::default();
    let mut link =
        Link::new("L", Ends::Joints([[0.0; 3], to].map(|at| joint(&mut model, at, &[]))));
    turn(&mut link.orientation);
    link.axes(&model.frame).map(|found| found.0)
}

#[test]
fn local_axes() {
    let back = |axis: Vec3| axis.map(|part| -part);
    let cases = [
        (axes([0.0; 3], |_| ()), [Z, X, Y]),
        (axes([0.0, 0.0, 5.0], |_| ()), [Z, X, Y]),
        (axes([0.0, 0.0, -5.0], |_| ()), [back(Z), X, back(Y)]),
        (axes([2.0, 0.0, 0.0], |_| ()), [X, Z, back(Y)]),
        (axes([0.0, 3.0, 4.0], |_| ()), [[0.0, 0.6, 0.8], [0.0, -0.8, 0.6], X]),
        (axes([0.0; 3], |o| o.angle = FRAC_PI_2), [Z, Y, back(X)]),
        (axes([0.0; 3], |o| o.axis = Some([0.0, 7.0, 0.0])), [Y, Z, X]),
        (axes([2.0, 0.0, 0.0], |o| o.reference = Some([9.0, 2.0, 0.0])), [X, Y, Z]),
    ];
    for (found, expected) in cases {
        let found = found.unwrap();
        found
            .as_flattened()
            .iter()
            .zip(expected.as_flattened())
            .for_each(|(a, b)| assert_close(*a, *b));
    }
    assert!(axes(X, |o| o.reference = Some(X)).is_err());
    assert!(axes(X, |o| o.axis = Some(Y)).is_err());
}

fn six_springs(ends: Ends, rates: Vec6) -> Link {
    Dof::ALL
        .into_iter()
        .fold(Link::new("L", ends), |link, dof| link.with(dof, spring(rates[dof.index()]).unwrap()))
}

#[test]
fn a_skew_link_with_central_shear_springs_is_a_beam() {
    let (e, area, inertia, length) = (200.0, 30.0, 70.0, 7.0_f64);
    let tip = |as_link: bool| {
        let mut model = Model::default();
        let ends =
            [joint(&mut model, [1.0; 3], &[]), joint(&mut model, [3.0, 4.0, 7.0], &Dof::ALL)];
        let (shear, bending) = (12.0 * e * inertia / length.powi(3), e * inertia / length);
        let mut link = six_springs(
            Ends::Joints(ends),
            [e * area / length, shear, shear, 0.4 * bending, bending, bending],
        );
        (link.shear_positions, link.orientation.angle) = ([length / 2.0; 2], 0.4);
        if as_link {
            model.add_link(link);
        } else {
            member(&mut model, ends, e, area, inertia);
        }
        let load = model.add_load(LoadCase::new(
            "P",
            vec![Load::Joint { joint: B, load: [1., -2., 3., 4., 5., -6.] }],
        ));
        statics(&model, None, &Statics::new(vec![(load, 1.0)], 1)).balanced().end().joints[1]
    };
    tip(true).into_iter().zip(tip(false)).for_each(|(link, beam)| assert_close(link, beam));
}

#[test]
fn bending_springs_carry_the_moment_at_the_shear_spring() {
    // A cantilever along Z, so that axes 2 and 3 are X and Y.
    let mut model = Model::default();
    let ends = [joint(&mut model, [0.0; 3], &[]), joint(&mut model, [0.0, 0.0, 10.0], &Dof::ALL)];
    let mut link = six_springs(Ends::Joints(ends), [100.0; 6]);
    link.shear_positions = [3.0, 4.0];
    model.add_link(link);
    let load = model.add_load(LoadCase::new(
        "P",
        vec![Load::Joint { joint: B, load: [2., 5., 7., 0., 0., 1.] }],
    ));
    let system = System::new(&model).unwrap();
    let mut found = None;
    let observer = |now: &Instant<'_>| found = Some((now.link(FIRST), now.response()));
    system.run_static(&system.at_rest(), &Statics::new(vec![(load, 1.0)], 1), observer).unwrap();
    let (springs, response) = found.unwrap();
    for (spring, expected) in springs.into_iter().zip([7.0, 2.0, 5.0, 1.0, 5.0 * 4.0, 2.0 * 3.0]) {
        assert_close(spring.unwrap().force, expected);
    }
    for (reaction, expected) in
        response.reactions[0].1.into_iter().zip([-2., -5., -7., 50., -20., -1.])
    {
        assert_close(reaction, expected);
    }
}
