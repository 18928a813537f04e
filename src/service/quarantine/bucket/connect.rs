//! From settings to a client. Without an endpoint and a key, object_store would turn to Amazon and
//! to the machine's metadata address, so both are required.

use std::time::Duration;

use anyhow::{Context, bail, ensure};
use object_store::{BackoffConfig, ClientOptions, RetryConfig, aws::AmazonS3Builder, path::Path};
use url::Url;

use super::Bucket;
use crate::service::settings;

impl Bucket {
    /// `None` if the settings name no bucket. `section` is theirs, such as `quarantine.bucket`.
    /// Nothing is contacted yet.
    pub fn new(settings: &settings::Bucket, section: &str) -> anyhow::Result<Option<Self>> {
        Self::with_environment(settings, section, &|name| std::env::var(name).ok().filter(|value| !value.is_empty()))
    }

    fn with_environment(
        settings: &settings::Bucket,
        section: &str,
        variable: &dyn Fn(&str) -> Option<String>,
    ) -> anyhow::Result<Option<Self>> {
        let Some(name) = &settings.name else {
            let given = [&settings.prefix, &settings.endpoint, &settings.region, &settings.access_key_id];
            let is_unused = given.iter().all(|value| value.is_none()) && settings.secret_access_key.is_none();
            ensure!(is_unused, "{section} has settings but no name: set {section}.name");
            return Ok(None);
        };
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-._:".contains(&byte);
        ensure!(
            name.starts_with(|first: char| first.is_ascii_alphanumeric()) && name.bytes().all(is_plain),
            "{section}.name is the bucket's bare name, such as qz-quarantine; a folder goes in {section}.prefix"
        );
        let prefix = Path::parse(settings.prefix.as_deref().unwrap_or_default())
            .with_context(|| format!("{section}.prefix is not a path in a bucket"))?;
        let endpoint = endpoint(settings, section, variable)?;
        let region = settings.region.clone().or_else(|| variable("AWS_REGION")).unwrap_or_else(|| "us-east-1".into());
        ensure!(region.bytes().all(is_plain), "{section}.region is a name such as eu-central-1");

        let is_http = endpoint.scheme() == "http";
        let client = ClientOptions::new()
            .with_allow_http(is_http)
            .with_no_system_certificates(is_http)
            .with_timeout_disabled()
            .with_read_timeout(settings.timeout.duration());
        // A sender is waiting, and gets a 503 soon. Background work has retries of its own.
        let backoff = BackoffConfig { init_backoff: Duration::from_millis(200), ..Default::default() };
        let retry = RetryConfig { backoff, max_retries: 4, retry_timeout: settings.timeout.duration() };
        let builder = AmazonS3Builder::new()
            .with_client_options(client)
            .with_retry(retry)
            .with_endpoint(endpoint)
            .with_region(region)
            .with_bucket_name(name)
            .with_disable_bulk_delete(true);
        let store = with_key(builder, settings, section, variable)?.build().with_context(|| section.to_owned())?;
        Ok(Some(Self { store, name: name.clone(), prefix }))
    }
}

fn endpoint(
    settings: &settings::Bucket,
    section: &str,
    variable: &dyn Fn(&str) -> Option<String>,
) -> anyhow::Result<Url> {
    let given = settings.endpoint.clone().or_else(|| variable("AWS_ENDPOINT_URL"));
    let url = given.and_then(|text| Url::parse(&text).ok()).filter(|url| {
        let is_bare = url.username().is_empty() && url.password().is_none();
        ["http", "https"].contains(&url.scheme()) && is_bare && url.query().is_none() && url.fragment().is_none()
    });
    url.with_context(|| {
        format!("set {section}.endpoint to a URL such as https://s3.example.nl, without a password or a query")
    })
}

/// The two halves of a key come from one place.
fn with_key(
    builder: AmazonS3Builder,
    settings: &settings::Bucket,
    section: &str,
    variable: &dyn Fn(&str) -> Option<String>,
) -> anyhow::Result<AmazonS3Builder> {
    let secret = settings.secret_access_key.as_ref().map(|secret| secret.expose().to_owned());
    let key = match (settings.access_key_id.clone(), secret) {
        (None, None) => {
            (variable("AWS_ACCESS_KEY_ID"), variable("AWS_SECRET_ACCESS_KEY"), variable("AWS_SESSION_TOKEN"))
        }
        (id, secret) => (id, secret, None),
    };
    let (Some(id), Some(secret), session) = key else {
        bail!(
            "set both {section}.access_key_id and {section}.secret_access_key, or neither of them and \
             both AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY"
        );
    };
    let is_word = |text: &String| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_graphic());
    ensure!(
        [&id, &secret].into_iter().chain(&session).all(is_word),
        "the key of {section} is empty, or holds white space or a character outside ASCII"
    );
    let builder = builder.with_access_key_id(id).with_secret_access_key(secret);
    Ok(session.into_iter().fold(builder, AmazonS3Builder::with_token))
}

#[cfg(test)]
mod tests {
    use super::*;

    const PLACE: &str = "name = 'depot'\nendpoint = 'http://127.0.0.1:9'\n";
    const KEY: [(&str, &str); 2] = [("AWS_ACCESS_KEY_ID", "id"), ("AWS_SECRET_ACCESS_KEY", "hunter2")];

    fn bucket(toml: &str, environment: &[(&str, &str)]) -> Result<Option<String>, String> {
        let variable = |name: &str| environment.iter().find(|(key, _)| *key == name).map(|(_, text)| text.to_string());
        let bucket = Bucket::with_environment(&toml::from_str(toml).unwrap(), "b", &variable);
        Ok(bucket.map_err(|error| format!("{error:#}"))?.map(|bucket| bucket.address("a.tar")))
    }

    #[test]
    fn the_environment_may_give_the_key_and_the_endpoint_but_never_the_name() {
        assert_eq!(bucket("", &KEY), Ok(None));
        assert_eq!(bucket(PLACE, &KEY), Ok(Some("s3://depot/a.tar".into())));
        let environment = [KEY[0], KEY[1], ("AWS_ENDPOINT_URL", "http://127.0.0.1:9")];
        assert_eq!(bucket("name = 'depot'\nprefix = '/in/'", &environment), Ok(Some("s3://depot/in/a.tar".into())));
    }

    #[test]
    fn nothing_is_left_to_a_default_host() {
        for (toml, environment, cause) in [
            (PLACE.to_owned(), &[][..], "b.access_key_id"),
            (PLACE.to_owned(), &KEY[..1], "b.access_key_id"),
            (format!("{PLACE}access_key_id = 'other'"), &KEY, "b.secret_access_key"),
            (format!("{PLACE}access_key_id = ''\nsecret_access_key = ''"), &KEY, "is empty"),
            ("name = 'depot'".into(), &KEY, "b.endpoint"),
            ("name = 'depot'\nendpoint = 'localhost:9000'".into(), &KEY, "b.endpoint"),
            ("name = 'depot'\nendpoint = 'http://id:hunter2@127.0.0.1:9'".into(), &KEY, "b.endpoint"),
            ("endpoint = 'http://127.0.0.1:9'".into(), &KEY, "b.name"),
            ("name = 's3://depot'".into(), &KEY, "bare name"),
            (format!("{PLACE}prefix = '../up'"), &KEY, "b.prefix"),
        ] {
            let refusal = bucket(&toml, environment).unwrap_err();
            assert!(refusal.contains(cause) && !refusal.contains("hunter2"), "{toml}: {refusal}");
        }
    }
}
