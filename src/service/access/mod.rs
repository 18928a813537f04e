//! Who is calling, and what they may do and see.

mod extract;
pub mod queries;
mod role;
pub mod routes;
pub mod tokens;

pub use extract::{Admin, Party, Staff};
use queries::Token;
pub use role::Role;

use crate::{
    export::model::{Isil, text},
    service::{Error, Result},
};

#[derive(Clone, Debug)]
pub struct Caller {
    /// How the event log names them.
    pub actor: String,
    pub role: Role,
    /// Always given for a sender, and never for another role.
    sender: Option<Isil>,
}

impl Caller {
    /// A sender that is known by other means than a token, such as a certificate or a drop folder.
    pub fn for_sender(sender: Isil, actor: String) -> Self {
        Self { actor, role: Role::Sender, sender: Some(sender) }
    }

    pub fn administrator(actor: &str) -> Self {
        Self { actor: actor.into(), role: Role::Admin, sender: None }
    }

    fn of(token: &Token) -> Option<Self> {
        let actor = format!("{} (token {})", token.name, token.id);
        match token.role {
            Role::Sender => Some(Self::for_sender(token.sender.clone()?, actor)),
            role => Some(Self { actor, role, sender: None }),
        }
    }

    /// The ISIL code to which this caller is confined.
    pub fn sender(&self) -> Option<&Isil> {
        self.sender.as_ref()
    }

    pub fn is_staff(&self) -> bool {
        matches!(self.role, Role::Staff | Role::Admin)
    }

    /// Whether this caller may see what belongs to `sender`.
    pub fn sees(&self, sender: Option<&Isil>) -> bool {
        self.is_staff() || (self.sender.is_some() && self.sender() == sender)
    }

    /// Those who deliver exports and read reports.
    pub fn require_party(&self) -> Result<()> {
        self.require(&[Role::Sender, Role::Staff, Role::Admin])
    }

    pub fn require_staff(&self) -> Result<()> {
        self.require(&[Role::Staff, Role::Admin])
    }

    /// Those who read figures over all senders.
    pub fn require_observer(&self) -> Result<()> {
        self.require(&[Role::Monitor, Role::Staff, Role::Admin])
    }

    pub fn require_admin(&self) -> Result<()> {
        self.require(&[Role::Admin])
    }

    fn require(&self, roles: &[Role]) -> Result<()> {
        if roles.contains(&self.role) {
            return Ok(());
        }
        let roles: Vec<_> = roles.iter().map(|role| role.as_str()).collect();
        let (nl, en, own) = (roles.join(" of "), roles.join(" or "), self.role.as_str());
        Err(Error::Forbidden(text!(
            "hiervoor is de rol {nl} nodig, en u hebt de rol {own}",
            "this needs the role {en}, and yours is {own}"
        )))
    }
}
