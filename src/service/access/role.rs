use serde::{Deserialize, Serialize};

/// What a token may do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    /// Delivers under one ISIL code, and sees only its own deliveries and archives
    Sender,
    /// Sees and decides on every delivery, and manages archives and profiles
    Staff,
    /// Reads metrics and counts
    Monitor,
    /// Does all that staff do, and manages tokens
    Admin,
}

impl Role {
    pub const ALL: [Self; 4] = [Self::Sender, Self::Staff, Self::Monitor, Self::Admin];

    pub fn as_str(self) -> &'static str {
        match self {
            Self::Sender => "sender",
            Self::Staff => "staff",
            Self::Monitor => "monitor",
            Self::Admin => "admin",
        }
    }

    pub fn parse(text: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|role| role.as_str() == text)
    }
}
