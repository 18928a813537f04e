use bytesize::ByteSize;
use serde::{Deserialize, Serialize};

/// How much of anything one export may hold: the `[limits]` settings.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Limits {
    pub container_size: ByteSize,
    /// Files per export, sidecars not counted (§16).
    pub files: u64,
    /// Entries of any kind; see [`Limits::entries`].
    entries: Option<u64>,
    pub sidecar_size: ByteSize,
    pub xml_depth: usize,
    /// In bytes.
    pub path_length: usize,
    /// A GNU long name or a pax header.
    pub header_size: ByteSize,
    pub findings_per_sidecar: usize,
    /// Findings that a report lists. All are counted.
    pub findings_per_export: usize,
    /// What checking one export may hold in memory; see [`Limits::memory`].
    memory: Option<ByteSize>,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            container_size: ByteSize::tib(2),
            files: 50_000,
            entries: None,
            sidecar_size: ByteSize::mib(32),
            xml_depth: 64,
            path_length: 4096,
            header_size: ByteSize::kib(64),
            findings_per_sidecar: 100,
            findings_per_export: 250_000,
            memory: None,
        }
    }
}

impl Limits {
    pub fn entries(&self) -> u64 {
        self.entries.unwrap_or(self.files.saturating_mul(20))
    }

    /// By default 320 MiB, and more in step with a raised file limit.
    pub fn memory(&self) -> u64 {
        self.memory.map_or((ByteSize::mib(320).0 / 50_000).saturating_mul(self.files.max(50_000)), |size| size.0)
    }
}
