//! Reads the tar container and its name.

mod compression;
mod header;
mod name;
mod overrides;
mod reader;

pub use header::{Kind, Special};
pub use name::ContainerName;
pub use reader::{Ending, Extent, Member, Reader};
