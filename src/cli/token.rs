use std::{io::Write, process::ExitCode};

use anyhow::{anyhow, bail};

use super::settings::Sources;
use crate::{
    export::model::{Isil, Period, Time},
    service::{
        self, Error,
        access::{
            Role,
            queries::Token,
            tokens::{self, NewToken},
        },
        database::Database,
        server,
    },
};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Print a new token. It is not shown again
    Create {
        #[arg(long)]
        role: Role,
        /// The ISIL code under which a sender delivers
        #[arg(long, value_name = "ISIL", required_if_eq("role", "sender"))]
        sender: Option<Isil>,
        /// Who or what will use it, for the event log
        #[arg(long)]
        name: Option<String>,
        /// How long it is valid, such as 90d [default: until it is revoked]
        #[arg(long, value_name = "PERIOD")]
        expires_in: Option<Period>,
        #[command(flatten)]
        sources: Sources,
    },
    /// List the tokens, without their secrets
    List {
        #[command(flatten)]
        sources: Sources,
    },
    /// End a token at once
    Revoke {
        /// As `qz token list` gives it
        id: String,
        #[command(flatten)]
        sources: Sources,
    },
}

pub fn run(Arguments { action }: Arguments) -> anyhow::Result<ExitCode> {
    let (Action::Create { sources, .. } | Action::List { sources } | Action::Revoke { sources, .. }) = &action;
    let settings = sources.load()?;
    let is_new = settings.database_url.is_none() && !Database::embedded_path(&settings.data_dir).exists();
    if is_new && !matches!(action, Action::Create { .. }) {
        bail!(
            "{} holds no database: give the service's --data-dir, --database-url or --config",
            settings.data_dir.display()
        );
    }
    let output = server::block_on(async {
        let database = service::open_database(&settings).await?;
        if is_new {
            eprintln!("Made a new database in {}.", settings.data_dir.display());
        }
        let output = act(action, &database).await;
        database.close().await;
        output.map_err(|error| anyhow!(error.cause()))
    })?;
    std::io::stdout().write_all(output.as_bytes())?;
    Ok(ExitCode::SUCCESS)
}

async fn act(action: Action, database: &Database) -> Result<String, Error> {
    match action {
        Action::Create { role, sender, name, expires_in, .. } => {
            let expires_at = expires_in.map(|period| Time::now().plus(period.duration()));
            let issued = tokens::issue(database, NewToken { role, sender, name, expires_at }).await?;
            eprintln!("Token {} for {}. It is not shown again:", issued.record.id, issued.record.name);
            Ok(issued.token + "\n")
        }
        Action::List { .. } => {
            let all = crate::service::access::queries::list(&mut *database.read().await?).await?;
            Ok(row(["ID", "ROLE", "SENDER", "VALID", "NAME"]) + &all.iter().map(describe).collect::<String>())
        }
        Action::Revoke { id, .. } => tokens::revoke(database, &id).await.map(|()| format!("Revoked {id}.\n")),
    }
}

fn describe(token: &Token) -> String {
    let validity = match token.expires_at {
        _ if token.revoked_at.is_some() => "revoked".into(),
        Some(_) if !token.is_valid() => "expired".into(),
        Some(expiry) => format!("until {}", expiry.date()),
        None => "until revoked".into(),
    };
    row([&token.id, token.role.as_str(), token.sender.as_ref().map_or("-", Isil::as_str), &validity, &token.name])
}

fn row([id, role, sender, validity, name]: [&str; 5]) -> String {
    format!("{id:<13} {role:<8} {sender:<17} {validity:<17} {name}\n")
}
