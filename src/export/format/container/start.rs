//! The first bytes of a member of a container.

use std::io::Read;

use super::Members;
use crate::export::format::{
    budget::{Budget, Stop},
    matcher::{Scan, Signature},
    window::Window,
};

#[derive(Clone)]
pub struct Start {
    pub bytes: Vec<u8>,
    pub is_whole: bool,
}

impl Start {
    /// A member that is encrypted or broken gives the bytes that it could.
    pub fn read(members: &mut dyn Members, path: &str, limit: u64) -> Self {
        let member = members.open(path, limit + 1);
        let mut bytes = Vec::new();
        let has_ended = member.is_some_and(|member| member.take(limit + 1).read_to_end(&mut bytes).is_ok());
        Self { is_whole: has_ended && bytes.len() as u64 <= limit, bytes }
    }

    pub fn matches_any(&self, signatures: &[Signature], budget: &Budget) -> Result<bool, Stop> {
        let bytes = self.bytes.as_slice();
        let mut window = Window::in_memory(&bytes);
        let mut scan = Scan::new(&mut window, budget);
        for signature in signatures {
            let needs_the_end = signature.patterns().iter().any(|pattern| !pattern.to_end.is_unlimited());
            if (self.is_whole || !needs_the_end) && signature.matches(&mut scan)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
