mod examples;
mod sender;

use std::{
    fs,
    io::{self, Write},
    net::{SocketAddr, TcpListener},
    path::Path,
    process::ExitCode,
};

use anyhow::{Context, ensure};
use sender::Sender;

use super::{check::unless_pipe_closed, flags::Lang};
use crate::{
    export::{
        example::Standard,
        model::{Language, text},
        report::{
            Status,
            text::{self, Layout},
        },
    },
    service::{
        access::tokens,
        server::{self, Server},
        settings::Settings,
    },
};

const BOLD: anstyle::Style = anstyle::Style::new().bold();

#[derive(clap::Args)]
#[command(after_help = "It reads no settings, and what it stores is removed when it stops.")]
pub struct Arguments {
    /// The address to listen on [default: 127.0.0.1:8080, or a free port if that is taken]
    #[arg(long, value_name = "ADDRESS")]
    listen: Option<SocketAddr>,
    /// The metadata standard of the examples
    #[arg(long, default_value = "topx")]
    standard: Standard,
    #[command(flatten)]
    pub lang: Lang,
}

pub fn run(arguments: Arguments) -> anyhow::Result<ExitCode> {
    tracing_subscriber::fmt().with_max_level(tracing::Level::WARN).with_writer(io::stderr).init();
    let language = arguments.lang.get();
    let scratch = tempfile::TempDir::with_prefix("qz-demo-").context("cannot create a scratch directory")?;
    let admin_token = format!("qz_{}", tokens::random_text(32)?);
    let mut settings = Settings {
        data_dir: scratch.path().join("data"),
        admin_token: Some(admin_token.clone().into()),
        ..Settings::default()
    };
    match arguments.listen {
        Some(address) => settings.listen = address,
        None if TcpListener::bind(settings.listen).is_err() => settings.listen.set_port(0),
        None => {}
    }

    server::block_on(async {
        let stop = server::stop_signal()?;
        let server = Server::start(settings).await?;
        let url = server.url();
        let mut result = Ok(ExitCode::SUCCESS);
        let demonstration = async {
            tokio::select! {
                () = stop => {}
                Err(error) = show(&url, &admin_token, arguments.standard, scratch.path(), language) => result = Err(error),
            }
        };
        server.run(demonstration).await;
        result
    })
}

async fn show(
    url: &str,
    admin_token: &str,
    standard: Standard,
    scratch: &Path,
    language: Language,
) -> anyhow::Result<()> {
    let sender = Sender::register(url, admin_token).await.context("the demo cannot reach its own service")?;
    let layout = Layout { language, all: true, offline: false };
    for (number, example) in (1..).zip(examples::examples(standard)) {
        let (mut summary, findings) = sender.deliver(&example.export, language).await?;
        // It is much the same each time, and would push the findings off the screen.
        summary.completeness.take_if(|_| number > 1);
        summary.formats.take_if(|_| number > 1);
        let is_as_meant = summary.status == if example.accepted { Status::Accepted } else { Status::Rejected };
        let mut out = anstream::stdout().lock();
        unless_pipe_closed(
            writeln!(out, "{BOLD}{number}. {}{BOLD:#}\n", example.caption.get(language))
                .and_then(|()| text::write_text(&mut out, &summary, findings, layout))
                .and_then(|()| writeln!(out, "\n")),
        )?;
        ensure!(is_as_meant, "example {number} should not be {}", summary.status.as_str());
    }

    let mended = examples::mended(standard);
    let path = scratch.join(&mended.name);
    fs::write(&path, mended.tar()).with_context(|| format!("cannot write {}", path.display()))?;
    let curl = format!(
        "curl -H 'Authorization: Bearer {}' -H 'Prefer: wait=60' -F 'file=@{}' {url}/v1/deliveries",
        sender.token,
        path.display()
    );
    let deliver = text!(language, "Lever de herstelde export zelf aan:", "Deliver the mended export yourself:");
    let sign_in = text!(
        language,
        "Meld u in een browser aan met het token van de beheerder:",
        "Sign in with a browser, with the administrator's token:"
    );
    let end = text!(
        language,
        "Ctrl-C stopt de demo en verwijdert wat is opgeslagen.",
        "Ctrl-C stops the demo and removes what it stored."
    );
    unless_pipe_closed(writeln!(
        io::stdout(),
        "{deliver}\n  {curl}\n\n{sign_in}\n  {admin_token}\n\n{end}\nqz listens on {url}"
    ))
}
