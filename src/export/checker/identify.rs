//! The pool's other task: tell a file's format, and whether it opens.

use std::io;

use super::{pool::Shared, tree::Node};
use crate::export::format::Identification;

/// `None` if the container's fault has spoiled the file's bytes.
pub fn identify(file: &Node, shared: &Shared) -> io::Result<Option<Identification>> {
    shared.advance(0)?;
    let name = String::from_utf8_lossy(file.name());
    shared.source.with_content(file, |content| shared.options.signatures.identify(&name, content))
}
