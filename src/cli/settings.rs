//! Gathers the settings: a flag beats `QZ_*`, which beats the file.

use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow, bail};
use toml::{Table, Value};

use crate::export::format::FormatSettings;
#[cfg(feature = "service")]
use crate::service::settings::Settings;

/// Without the service only the limits and the formats apply. The rest of its settings file is passed over.
#[cfg(not(feature = "service"))]
#[derive(Default, serde::Serialize, serde::Deserialize)]
#[serde(default)]
pub struct Settings {
    pub limits: crate::export::model::Limits,
    pub formats: FormatSettings,
}

/// `QZ_*` variables that commands read for themselves.
const NOT_SETTINGS: [&str; 4] = ["QZ_CONFIG", "QZ_LANG", "QZ_TOKEN", "QZ_URL"];

/// The flags of every command that works on an installation.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct Sources {
    /// Where the quarantine and the embedded database are kept [default: qz-data]
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    pub data_dir: Option<String>,
    /// A postgres:// URL [default: SQLite in the data directory]
    #[arg(long, value_name = "URL")]
    pub database_url: Option<String>,
    /// A TOML file with settings
    #[arg(long, value_name = "FILE", env = "QZ_CONFIG")]
    pub config: Option<PathBuf>,
    /// Any setting, such as limits.files=100000
    #[arg(long, value_name = "KEY=VALUE")]
    pub set: Vec<String>,
}

/// The flags of the commands that use only the `[formats]` settings.
#[derive(clap::Args)]
pub struct FormatFlags {
    /// The folder with PRONOM's two signature files [default: the setting formats.signatures]
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    signatures: Option<PathBuf>,
    /// A TOML file with settings, of which those under formats apply
    #[arg(long, value_name = "FILE", env = "QZ_CONFIG")]
    config: Option<PathBuf>,
}

impl FormatFlags {
    pub fn load(self) -> anyhow::Result<FormatSettings> {
        let settings = Sources { config: self.config, ..Sources::default() }.load()?.formats;
        Ok(FormatSettings { signatures: self.signatures.or(settings.signatures), ..settings })
    }
}

impl Sources {
    pub fn load(&self) -> anyhow::Result<Settings> {
        let mut variables = Vec::new();
        for (name, value) in std::env::vars_os() {
            if let Some(name) = name.to_str().filter(|name| name.starts_with("QZ_") && !NOT_SETTINGS.contains(name)) {
                variables.push((name.to_owned(), value.into_string().map_err(|_| anyhow!("{name} is not UTF-8"))?));
            }
        }
        self.load_with(&variables)
    }

    fn load_with(&self, variables: &[(String, String)]) -> anyhow::Result<Settings> {
        let mut table = self.config.as_deref().map(read_file).transpose()?.unwrap_or_default();
        let keys = all_keys();
        // Compose files pass a variable that is not set as an empty one.
        for (name, value) in variables.iter().filter(|(_, value)| !value.is_empty()) {
            match keys.iter().find(|key| variable_of(key) == *name) {
                Some(key) => assign(&mut table, key, value).with_context(|| name.clone())?,
                None => refuse_if_misspelt(name, &keys)?,
            }
        }
        for assignment in &self.set {
            let (key, value) = assignment.split_once('=').context("--set takes KEY=VALUE")?;
            if !cfg!(feature = "service")
                && !["limits.", "formats."].iter().any(|section| key.trim().starts_with(section))
            {
                bail!("--set {key}: this build of qz has only the settings under limits and formats");
            }
            assign(&mut table, key.trim(), value).with_context(|| format!("--set {key}"))?;
        }
        for (key, value) in [("data_dir", &self.data_dir), ("database_url", &self.database_url)] {
            if let Some(value) = value {
                assign(&mut table, key, value)?;
            }
        }
        Ok(table.try_into()?)
    }
}

/// Every key, with its sections before it: `limits.files`.
fn all_keys() -> Vec<String> {
    fn collect(prefix: &str, value: &serde_json::Value, keys: &mut Vec<String>) {
        for (name, value) in value.as_object().into_iter().flatten() {
            match value.as_object() {
                Some(section) if !section.is_empty() => collect(&format!("{prefix}{name}."), value, keys),
                _ => keys.push(format!("{prefix}{name}")),
            }
        }
    }
    let mut keys = Vec::new();
    collect("", &serde_json::json!(Settings::default()), &mut keys);
    keys
}

fn variable_of(key: &str) -> String {
    format!("QZ_{}", key.replace('.', "_").to_uppercase())
}

/// Others set `QZ_*` too (Kubernetes makes `QZ_PORT` for a service named qz), so only a name
/// that is close to one of ours is an error.
fn refuse_if_misspelt(name: &str, keys: &[String]) -> anyhow::Result<()> {
    let section_of = |key: &String| Some(variable_of(key.split_once('.')?.0) + "_");
    let in_a_section = keys.iter().filter_map(section_of).any(|section| name.starts_with(&section));
    let closest = keys.iter().map(|key| variable_of(key)).min_by_key(|known| strsim::osa_distance(known, name));
    match closest {
        Some(known) if in_a_section || strsim::osa_distance(&known, name) <= 3 => {
            bail!("{name} is not a setting; did you mean {known}?")
        }
        _ => {
            eprintln!("qz: {name} is not a setting, and is ignored");
            Ok(())
        }
    }
}

fn read_file(path: &Path) -> anyhow::Result<Table> {
    let bytes = std::fs::read(path).with_context(|| format!("cannot read the settings in {}", path.display()))?;
    let (text, _, damaged) = encoding_rs::UTF_8.decode(&bytes);
    if damaged || text.contains('\0') {
        bail!("{} is not UTF-8 text: save it as UTF-8", path.display());
    }
    // The error's own form quotes the line, which may hold a secret.
    let located = |error: toml::de::Error| {
        let line = error.span().map_or(1, |span| 1 + text.bytes().take(span.start).filter(|&b| b == b'\n').count());
        anyhow!("{}, line {line}: {}", path.display(), reason(&error))
    };
    toml::from_str::<Settings>(&text).map_err(located)?;
    text.parse().map_err(located)
}

fn reason(error: &toml::de::Error) -> String {
    // All that the bytesize crate says of a size that it cannot read.
    error.message().replace("expected parsable string", "expected a size such as \"32 MiB\"")
}

/// Sets a key to the text itself or, if the setting is no text, to the TOML value that it spells.
fn assign(table: &mut Table, key: &str, text: &str) -> anyhow::Result<()> {
    let mut refusal = String::new();
    for value in [Some(Value::from(text)), text.trim().parse().ok()].into_iter().flatten() {
        let mut trial = table.clone();
        let mut names: Vec<_> = key.split('.').collect();
        let last = names.pop().unwrap_or_default();
        let mut section = &mut trial;
        for name in names {
            let inner = section.entry(name).or_insert_with(|| Table::new().into());
            section = inner.as_table_mut().with_context(|| format!("{name} is not a section"))?;
        }
        section.insert(last.into(), value);
        match trial.clone().try_into::<Settings>() {
            Ok(_) => {
                *table = trial;
                return Ok(());
            }
            Err(error) => refusal = reason(&error),
        }
    }
    bail!("{refusal}")
}

#[cfg(all(test, feature = "service"))]
mod tests {
    use std::{collections::HashSet, io::Write};

    use super::*;

    fn load(file: &[u8], variables: &[(&str, &str)], set: &[&str]) -> Result<Settings, String> {
        let mut config = tempfile::NamedTempFile::new().unwrap();
        config.write_all(file).unwrap();
        let sources = Sources {
            config: Some(config.path().into()),
            set: set.iter().map(|text| text.to_string()).collect(),
            ..Default::default()
        };
        let variables: Vec<_> = variables.iter().map(|(name, value)| (name.to_string(), value.to_string())).collect();
        sources.load_with(&variables).map_err(|error| format!("{error:#}"))
    }

    #[test]
    fn a_flag_beats_a_variable_which_beats_the_file() {
        let settings = load(
            b"[limits]\nfiles = 1\nxml_depth = 1\npath_length = 1",
            &[("QZ_LIMITS_FILES", "2"), ("QZ_LIMITS_XML_DEPTH", "2"), ("QZ_LIMITS_PATH_LENGTH", "")],
            &["limits.files=3"],
        )
        .unwrap();
        assert_eq!((settings.limits.files, settings.limits.xml_depth, settings.limits.path_length), (3, 2, 1));
    }

    #[test]
    fn a_value_takes_the_type_of_its_setting() {
        let settings = load(b"", &[("QZ_ADMIN_TOKEN", "12345"), ("QZ_LIMITS_ENTRIES", "12345")], &[]).unwrap();
        assert_eq!(settings.admin_token.unwrap().expose(), "12345");
        assert_eq!(settings.limits.entries(), 12345);
        assert!(load(b"", &[("QZ_LIMITS_FILES", "many")], &[]).unwrap_err().starts_with("QZ_LIMITS_FILES"));
        assert!(load(b"", &[], &["limits.sidecar_size=big"]).unwrap_err().contains("a size such as"));
    }

    #[test]
    fn an_unknown_key_is_an_error_wherever_it_stands() {
        assert!(load(b"\n[limits]\nfile = 1", &[], &[]).unwrap_err().contains("line 3: unknown field `file`"));
        assert!(load(b"", &[], &["limits.file=1"]).unwrap_err().contains("unknown field `file`"));
        assert!(load(b"", &[("QZ_DATABSE_URL", "x")], &[]).unwrap_err().contains("QZ_DATABASE_URL?"));
        assert!(load(b"", &[("QZ_SCANNER_ADDRESS", "x")], &[]).is_err());
        assert!(load(b"", &[("QZ_PORT", "tcp://10.0.0.1:80"), ("QZ_SERVICE_HOST", "10.0.0.1")], &[]).is_ok());
    }

    #[test]
    fn a_file_from_notepad_is_read() {
        let text = "\u{feff}data_dir = 'caf\u{e9}'\r\n";
        let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.as_bytes(), &utf16] {
            assert_eq!(load(bytes, &[], &[]).unwrap().data_dir, Path::new("caf\u{e9}"));
        }
        assert!(load(b"data_dir = 'caf\xe9'", &[], &[]).unwrap_err().contains("save it as UTF-8"));
    }

    #[test]
    fn an_error_never_quotes_a_secret() {
        assert!(!load(b"admin_token = \"hunter2", &[], &[]).unwrap_err().contains("hunter2"));
    }

    #[test]
    fn the_example_changes_nothing_and_each_line_of_it_can_be_used() {
        let example = include_str!("../../deploy/qz.toml");
        let settings = |text: &str| serde_json::json!(load(text.as_bytes(), &[], &[]).unwrap());
        assert_eq!(settings(example), serde_json::json!(Settings::default()));
        let uncommented = regex::Regex::new(r"(?m)^#(\S)").unwrap().replace_all(example, "$1");
        assert_eq!(settings(&uncommented)["log"]["format"], "json");
    }

    #[test]
    fn the_manual_names_every_setting() {
        let pages = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/docs")).unwrap();
        let manual: String = pages.filter_map(|page| std::fs::read_to_string(page.unwrap().path()).ok()).collect();
        // The inbox's bucket has the keys of the quarantine's.
        let is_named =
            |key: &String| manual.contains(&format!("`{}", key.replace("release.bucket", "quarantine.bucket")));
        let missing: Vec<_> = all_keys().into_iter().filter(|key| !is_named(key)).collect();
        assert!(missing.is_empty(), "{missing:?}");
    }

    #[test]
    fn no_two_settings_share_a_variable() {
        let keys = all_keys();
        assert_eq!(keys.iter().map(|key| variable_of(key)).collect::<HashSet<_>>().len(), keys.len());
    }
}
