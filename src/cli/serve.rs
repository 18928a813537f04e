use std::{io::Write, net::SocketAddr, process::ExitCode};

use super::settings::Sources;
use crate::service::{
    monitoring,
    server::{self, Server},
};

#[derive(clap::Args)]
pub struct Arguments {
    /// The address to listen on [default: 127.0.0.1:8080]
    #[arg(long, value_name = "ADDRESS")]
    listen: Option<SocketAddr>,
    #[command(flatten)]
    sources: Sources,
}

pub fn run(Arguments { listen, mut sources }: Arguments) -> anyhow::Result<ExitCode> {
    sources.set.extend(listen.map(|address| format!("listen={address}")));
    let settings = sources.load()?;
    monitoring::start_logging(&settings)?;
    server::block_on(async {
        let stop = server::stop_signal()?;
        let server = Server::start(settings).await?;
        // Nobody may be reading, and that is no reason to stop.
        _ = writeln!(std::io::stdout(), "qz listens on {}", server.url());
        server.run(stop).await;
        Ok(ExitCode::SUCCESS)
    })
}
