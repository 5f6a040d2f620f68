//! The first row of each table.

use super::CsvTable;
use crate::units::Reported;

/// The components of a force and a moment.
pub(super) const COMPONENTS: [&str; 6] =
    ["force x", "force y", "force z", "moment x", "moment y", "moment z"];

pub(super) fn of(table: CsvTable, units: &Reported) -> Vec<String> {
    let Reported { force, length, moment, stress, width, .. } = *units;
    let bare = |names: &str| -> Vec<String> { names.split(',').map(Into::into).collect() };
    let with = |names: &str, unit: &str| -> Vec<String> {
        names.split(',').map(|name| format!("{name} ({unit})")).collect()
    };
    let action =
        [with(&COMPONENTS[..3].join(","), force), with(&COMPONENTS[3..].join(","), moment)]
            .concat();
    let internal =
        [with("axial,shear y,shear z", force), with("torsion,moment y,moment z", moment)].concat();
    match table {
        CsvTable::Cases => bare("case,status,steps,unique,audit passed,remarks"),
        CsvTable::LoadTotals => [bare("basic case"), action].concat(),
        CsvTable::Gaps => [
            bare("case,joint a,joint b,type,state,friction state"),
            with("deflection", length),
            with("force", force),
            bare("factor"),
            with("friction shear y,friction shear z", force),
            with("slip y,slip z", length),
        ].concat(),
        CsvTable::Displacements => [
            bare("case,joint"),
            with("displacement x,displacement y,displacement z", length),
            with("rotation x,rotation y,rotation z", "rad"),
        ].concat(),
        CsvTable::Reactions => [bare("case,joint"), action].concat(),
        CsvTable::MemberForces => [bare("case,joint a,joint b,group,end"), internal].concat(),
        CsvTable::PlateForces => [
            bare("case,plate,group"),
            with("nx,ny,nxy", &format!("{force}/{width}")),
            with("mx,my,mxy", &format!("{moment}/{width}")),
        ].concat(),
        CsvTable::Audit => bare("case,check,passed,worst,unit,result,check value,difference,allowed"),
        CsvTable::Unity => [
            bare("joint a,joint b,group,status,reason,cases left out,case,condition,second case,third case,segment"),
            bare("ratio,second ratio,third ratio,at least,at stations"),
            with("distance", length),
            internal,
            with("axial stress,bending stress y,bending stress z,shear stress y,shear stress z,warping stress", stress),
            bare("axial part,bending part y,bending part z,shear ratio"),
            with("allowable axial,euler y,euler z,allowable bending y,allowable bending z,allowable shear y,allowable shear z", stress),
            bare("slenderness y,slenderness z,cm y,cm z"),
        ].concat(),
        CsvTable::ReactionEnvelopes => bare("joint,component,unit,cases left out,min case,max case,min,max"),
        CsvTable::GapEnvelopes => [
            bare("joint a,joint b,cases left out,cases let go,min force case,max force case,min deflection case,max deflection case"),
            with("min force,max force", force),
            with("min deflection,max deflection", length),
        ].concat(),
    }
}
