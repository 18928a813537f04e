//! The log, on standard error: one line to an event, as text or as JSON.

mod json;
mod line;

use tracing::{Level, Metadata};
use tracing_subscriber::{
    Layer, filter,
    fmt::{self, format::JsonFields},
    layer::SubscriberExt,
    util::SubscriberInitExt,
};

use crate::service::settings::{LogFormat, LogLevel, Settings};

pub fn start_logging(settings: &Settings) -> anyhow::Result<()> {
    let level = match settings.log.level {
        LogLevel::Error => Level::ERROR,
        LogLevel::Warn => Level::WARN,
        LogLevel::Info => Level::INFO,
        LogLevel::Debug => Level::DEBUG,
    };
    let lines = fmt::layer().with_writer(line::Line::default).with_ansi(false).log_internal_errors(false);
    let lines = match settings.log.format {
        LogFormat::Text => lines.with_target(false).boxed(),
        LogFormat::Json => lines.fmt_fields(JsonFields::new()).event_format(json::Flat).boxed(),
    };
    let wanted = filter::filter_fn(move |source| is_wanted(source, level));
    tracing_subscriber::registry().with(lines.with_filter(wanted)).try_init()?;
    // The standard hook writes several lines, of a text that may be a sender's.
    std::panic::set_hook(Box::new(|panic| tracing::error!("{panic}")));
    Ok(())
}

/// Our spans carry the ids, whatever the level. Libraries may only warn: below that they quote
/// headers and URLs, and sqlx quotes the connection's parameters even then.
fn is_wanted(source: &Metadata, level: Level) -> bool {
    if source.target().starts_with(env!("CARGO_CRATE_NAME")) {
        source.is_span() || *source.level() <= level
    } else {
        *source.level() <= level.min(Level::WARN) && !source.target().starts_with("sqlx_postgres::options")
    }
}
