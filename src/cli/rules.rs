use std::{io::Write, process::ExitCode};

use anyhow::anyhow;

use super::{check::unless_pipe_closed, flags::Lang};
use crate::export::{
    model::text,
    report::reference,
    rules::{self, Rule},
};

#[derive(clap::Args)]
pub struct Arguments {
    /// The rule to explain, such as checksum-mismatch. Without one, all rules are listed
    #[arg(conflicts_with = "markdown")]
    id: Option<String>,
    #[command(flatten)]
    pub lang: Lang,
    /// Print the whole reference as Markdown, in English
    #[arg(long)]
    markdown: bool,
}

pub fn run(arguments: Arguments) -> anyhow::Result<ExitCode> {
    let language = arguments.lang.get();
    let mut out = anstream::stdout().lock();
    unless_pipe_closed(match arguments.id {
        Some(id) => reference::write_rule(&mut out, find(&id)?, language),
        None if arguments.markdown => out.write_all(reference::markdown().as_bytes()),
        None => reference::write_list(&mut out, language),
    })?;
    Ok(ExitCode::SUCCESS)
}

fn find(id: &str) -> anyhow::Result<&'static Rule> {
    rules::find(id).ok_or_else(|| {
        let likeness = |rule: &Rule| strsim::jaro_winkler(&id.to_lowercase(), rule.id);
        match rules::all().max_by(|a, b| likeness(a).total_cmp(&likeness(b))).filter(|rule| likeness(rule) > 0.8) {
            Some(rule) => anyhow!(text!(
                "er is geen regel {id:?}; bedoelt u {}?",
                "there is no rule {id:?}; did you mean {}?",
                rule.id
            )),
            None => anyhow!(text!(
                "er is geen regel {id:?}; `qz rules` noemt ze allemaal",
                "there is no rule {id:?}; `qz rules` lists them all"
            )),
        }
    })
}
