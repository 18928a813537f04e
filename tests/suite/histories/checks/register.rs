//! Holds what the service lists of the register against the model.

use crate::histories::model::Model;
use crate::histories::tree::Level;
use crate::histories::world::Listed;

/// `route` says where the rows are from.
pub fn register_differences(model: &Model, route: &str, listed: &[Listed]) -> Vec<String> {
    let register = model.register();
    let (mut required, mut allowed) = (Vec::new(), Vec::new());
    for (place, row) in register.iter().enumerate() {
        let earlier = register[..place].iter().map(|row| row.object);
        let described_before: Vec<_> = earlier.filter(|earlier| earlier.is_same_grouping(row.object)).collect();
        let level = if row.object.level.is_file() { Level::File } else { row.object.level };
        for id in &row.object.ids {
            let as_listed = Listed { id: id.clone(), level, delivery: row.delivery };
            if described_before.is_empty() && row.object.level != Level::File {
                required.push(as_listed);
            } else if !described_before.iter().any(|earlier| earlier.ids.contains(id)) {
                // A description that is not in force may still be the only one with this identifier.
                allowed.push(as_listed);
            }
        }
    }
    let missing = required.iter().filter(|row| !listed.contains(row));
    let surplus = listed.iter().filter(|row| !required.contains(row) && !allowed.contains(row));
    let missing = missing.map(|row| format!("Model: {route} lacks {row:?}"));
    missing.chain(surplus.map(|row| format!("Model: {route} should not have {row:?}"))).collect()
}
