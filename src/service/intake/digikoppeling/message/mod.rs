//! The metadata messages of the two schemas: reads a request, and writes the response to a PUSH.

mod document;
mod read;
mod response;
#[cfg(test)]
mod tests;
mod time;

pub use read::read;
pub use response::response;
use serde::{Deserialize, Serialize};
use url::Url;
use utoipa::ToSchema;

use super::checksum::StatedChecksum;
use crate::export::model::{Text, Time, text};

const PULL: &str = "http://www.logius.nl/digikoppeling/gb/2010/10";
const PUSH: &str = "http://www.logius.nl/digikoppeling/gb/2020/09";
const PUSH_PROFILE: &str = "digikoppeling-gb-4.0";

#[derive(Debug)]
pub enum Message {
    Pull(Vec<Offered>),
    Push(Vec<Pushed>),
}

/// A file that is ready to be fetched.
#[derive(Debug)]
pub struct Offered {
    pub context_id: Option<String>,
    pub available_at: Option<Time>,
    pub expires_at: Option<Time>,
    pub name: String,
    pub checksum: StatedChecksum,
    pub size: u64,
    pub url: Url,
}

/// A file that was put. The response repeats all of this.
#[derive(Debug)]
pub struct Pushed {
    pub context_id: Option<String>,
    pub compression: String,
    pub content_type: String,
    pub file: Described,
    pub url: String,
    pub parts: Vec<Described>,
}

#[derive(Debug)]
pub struct Described {
    pub name: String,
    /// As written, so perhaps not one of the standard's.
    pub checksum_type: String,
    /// Hexadecimal.
    pub checksum: String,
    pub size: u64,
}

/// The standard's statuses for a file that was not received. DECOMPRESSION_ERROR cannot occur.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum FileStatus {
    FileNotFound,
    ChecksumTypeNotSupported,
    ChecksumError,
    IncorrectFileSize,
    CompressionNotSupported,
    UnknownError,
}

/// Why a file was not received.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, ToSchema)]
#[schema(as = TransferFailure)]
pub struct Failure {
    pub status: FileStatus,
    #[schema(value_type = String)]
    pub reason: Text<String>,
}

impl Failure {
    pub fn wrong_size(stated: u64, found: u64) -> Self {
        FileStatus::IncorrectFileSize.because(text!(
            "het bericht noemt {stated} bytes, maar het bestand heeft er {found}",
            "the message gives {stated} bytes, and the file has {found}"
        ))
    }
}

impl FileStatus {
    pub fn because(self, reason: Text<String>) -> Failure {
        Failure { status: self, reason }
    }

    pub fn as_str(self) -> &'static str {
        match self {
            Self::FileNotFound => "FILE_NOT_FOUND",
            Self::ChecksumTypeNotSupported => "CHECKSUM_TYPE_NOT_SUPPORTED",
            Self::ChecksumError => "CHECKSUM_ERROR",
            Self::IncorrectFileSize => "INCORRECT_FILE_SIZE",
            Self::CompressionNotSupported => "COMPRESSION_NOT_SUPPORTED",
            Self::UnknownError => "UNKNOWN_ERROR",
        }
    }
}
