//! Writes a model file, card by card.

use frame_core::Vec3;

/// A joint's name, four characters long.
#[derive(Clone, Copy)]
pub(super) struct Joint(usize);

impl std::fmt::Display for Joint {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let digit = |place| char::from_digit((self.0 / 36_usize.pow(place) % 36) as u32, 36);
        let name: String = (0..4).rev().filter_map(digit).collect();
        f.pad(&name.to_uppercase())
    }
}

/// The release columns of a member that carries axial force only.
pub(super) const BAR: &str = "000011000111";

/// The lines of each part of a deck, which may be added in any order.
#[derive(Default)]
pub(super) struct Cards {
    positions: Vec<Vec3>,
    joints: String,
    members: String,
    loads: String,
    combinations: String,
    selected: Vec<String>,
}

/// A number in so many columns, with all the decimals that fit.
fn field(value: f64, width: usize) -> String {
    let fitting =
        (0..=4).rev().map(|places| format!("{value:width$.places$}")).find(|s| s.len() == width);
    fitting.expect("the workloads' numbers fit their columns")
}

fn fields(values: &[f64]) -> String {
    values.iter().map(|value| field(*value, 7)).collect()
}

impl Cards {
    pub(super) fn joint(&mut self, position: Vec3, fixity: &str) -> Joint {
        self.positions.push(position);
        let joint = Joint(self.positions.len());
        self.joints += &format!("JOINT {joint} {:43}{fixity}\n", fields(&position));
        joint
    }

    pub(super) fn position(&self, joint: Joint) -> Vec3 {
        self.positions[joint.0 - 1]
    }

    /// Moves the joint last added, in a load case.
    pub(super) fn settle(&mut self, case: &str, movement: Vec3) {
        let joint = Joint(self.positions.len());
        self.joints += &format!("JOINT {joint} {:43}PERSET        {case}\n", fields(&movement));
    }

    pub(super) fn member(&mut self, [a, b]: [Joint; 2], group: &str, releases: &str) {
        self.members += &format!("MEMBER {a}{b} {group}   {releases}\n");
    }

    /// Starts a basic load case, which takes the loads that follow.
    pub(super) fn load_case(&mut self, name: &str) {
        self.loads += &format!("LOADCN{name}\n");
    }

    pub(super) fn joint_load(&mut self, joint: Joint, force: Vec3) {
        self.loads += &format!("LOAD   {joint}     {:44}GLOB JOIN\n", fields(&force));
    }

    /// A uniform load along global Z.
    pub(super) fn line_load(&mut self, [a, b]: [Joint; 2], load: f64) {
        let load = field(load, 7);
        self.loads += &format!("LOAD Z {a}{b} {load:>14}{load:>14}{:16}GLOB UNIF\n", "");
    }

    /// Adds a combination of up to six terms, and selects it.
    pub(super) fn combination(&mut self, terms: &[(&str, f64)]) {
        let name = format!("C{:03}", self.selected.len());
        let terms: String =
            terms.iter().map(|(case, by)| format!("{case}{}", field(*by, 6))).collect();
        self.combinations += &format!("LCOMB {name} {terms}\n");
        self.selected.push(name);
    }

    /// The whole file. `options` is its second line, and `groups` its SECT and GRUP lines.
    pub(super) fn deck(self, title: &str, options: &str, groups: &str) -> String {
        let Self { joints, members, loads, combinations, .. } = self;
        let selection: String = self
            .selected
            .chunks(12)
            .map(|row| format!("LCSEL GP        {}\n", row.join(" ")))
            .collect();
        format!(
            "{title}\n{options}\n{selection}{groups}MEMBER\n{members}JOINT\n{joints}\
             LOAD\n{loads}LCOMB\n{combinations}END\n"
        )
    }
}
