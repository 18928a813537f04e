//! OLE2, the file system within old Office files and encrypted new ones. Layouts are from MS-CFB.
//!
//! The `cfb` crate reads every table before it answers, and refuses a cut file and a sloppy one
//! alike. So the few sectors that matter are looked up here.

mod directory;
mod sectors;

pub use directory::{Entry, Storage};
use sectors::{Chain, Sectors};

use super::source::Source;

pub const SIGNATURE: &[u8] = b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";

/// True if the file ends before a byte that its directory or one of its streams needs. Writers
/// leave out the last sector's padding and mark sectors that they never wrote, which does no harm.
pub fn is_cut_short(source: &mut Source) -> bool {
    if !source.holds(0, sectors::HEADER_LENGTH) {
        return true;
    }
    let Some(sectors) = Sectors::read(source) else { return false };
    if sectors.uses_none_beyond_the_end(source) {
        return false;
    }
    match sectors.chain(source, sectors.directory, directory::MAX_LENGTH) {
        Chain { is_cut_short: true, .. } => true,
        chain => Storage::with_directory(sectors, chain).is_cut_short(source),
    }
}
