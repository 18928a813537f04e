//! ProFTPD on loopback, with the configuration in `deploy/ftps`, and real clients.

use std::fs::{self, File};
use std::net::TcpStream;
use std::os::unix::fs::{PermissionsExt, chown};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use rustix::process::{getgid, getuid};
use tempfile::TempDir;

use crate::support::authority::{Authority, OUR_OIN};
use crate::support::*;

const PASSWORD: &str = "a-password-for-this-test";

pub struct Ftps {
    process: Child,
    port: u16,
    /// In place of `/etc/qz/ftps`.
    pub directory: TempDir,
}

impl Ftps {
    /// Serves `home` to [`SENDER`]. With `hook`, uploads are posted as that client.
    pub fn start(home: &Path, hook: Option<&Client>) -> Self {
        let (directory, port) = (scratch(), free_port());
        let (here, is_root) = (directory.path(), getuid().is_root());
        let (uid, gid) = if is_root { (65534, 65534) } else { (getuid().as_raw(), getgid().as_raw()) };
        let secret = |name: &str, content: &str, owner| {
            fs::write(here.join(name), content).unwrap();
            fs::set_permissions(here.join(name), fs::Permissions::from_mode(0o400)).unwrap();
            chown(here.join(name), owner, None).unwrap();
        };
        chown(home, Some(uid), Some(gid)).unwrap();
        let authority = Authority::new();
        let (root, own) = (fs::read_to_string(authority.root()).unwrap(), authority.issue(OUR_OIN));
        let chain = fs::read_to_string(own.certificate).unwrap();
        secret("server.crt", &chain, None);
        secret("server.key", &fs::read_to_string(own.key).unwrap(), None);
        // ProFTPD shows only the first certificate of that file, so a client needs the issuer too.
        fs::write(here.join("ca.crt"), root + &chain).unwrap();
        let hash = isolated(tool("openssl", "openssl")).args(["passwd", "-6", PASSWORD]).run().expect(0).stdout;
        secret("passwd", &format!("{SENDER}:{}:{uid}:{gid}::{}:/bin/false\n", hash.trim(), home.display()), None);
        fs::create_dir(here.join("tokens")).unwrap();
        if let Some(client) = hook {
            secret(&format!("tokens/{SENDER}"), &format!("{}\r\n", client.token.as_ref().unwrap()), Some(uid));
            fs::copy(in_project("deploy/ftps/upload-hook"), here.join("upload-hook")).unwrap();
        }

        let (place, modules) = (here.display().to_string(), unpacked("usr/lib/proftpd"));
        let mode = if hook.is_some() { "upload-hook.conf" } else { "drop-folder.conf" };
        let name_of = |flag: &str| isolated("id").args([flag, &uid.to_string()]).run().expect(0).stdout;
        let changes = [
            ("ftps/drop-folder.conf", format!("ftps/{mode}")),
            ("Port 21\n", format!("Port {port}\nDefaultAddress 127.0.0.1\nSocketBindTight on\nDelayEngine off\n")),
            ("User proftpd\nGroup nogroup\n", format!("User {}Group {}", name_of("-un"), name_of("-gn"))),
            ("/etc/qz/ftps", place.clone()),
            ("/run", place.clone()),
            ("/var/log/proftpd", place),
            ("/usr/lib/proftpd", modules.display().to_string()),
            ("https://qz.example.nl", hook.map_or(String::new(), |client| client.url.clone())),
            // Only root can chroot.
            ("DefaultRoot ~", if is_root { "DefaultRoot ~" } else { "" }.into()),
        ];
        for name in ["proftpd.conf", mode] {
            let shipped = fs::read_to_string(in_project("deploy/ftps").join(name)).unwrap();
            fs::write(here.join(name), changes.iter().fold(shipped, |text, (old, new)| text.replace(old, new)))
                .unwrap();
        }
        let log = File::create(here.join("output")).unwrap();
        let mut server = isolated(unpacked("usr/sbin/proftpd"));
        server.args(["--nodaemon", "--ipv4", "--config"]).arg(here.join("proftpd.conf"));
        let process = server.stdout(log.try_clone().unwrap()).stderr(log).spawn().unwrap();
        let mut ftps = Self { process, port, directory };
        wait_until("ProFTPD to listen", || {
            assert!(ftps.process.try_wait().unwrap().is_none(), "ProFTPD ended");
            TcpStream::connect(("127.0.0.1", port)).is_ok()
        });
        ftps
    }

    fn authority(&self) -> PathBuf {
        self.directory.path().join("ca.crt")
    }

    /// curl without TLS, on a path from the sender's home.
    pub fn plain_curl(&self, path: &str) -> Command {
        let mut curl = isolated(tool("curl", "curl"));
        curl.args(["--silent", "--show-error", "--globoff", "--user", &format!("{SENDER}:{PASSWORD}")]);
        curl.arg(format!("ftp://127.0.0.1:{}/{path}", self.port));
        curl
    }

    pub fn curl(&self, path: &str) -> Command {
        let mut curl = self.plain_curl(path);
        curl.args(["--ssl-reqd", "--cacert"]).arg(self.authority());
        curl
    }

    pub fn lftp(&self, commands: &str) -> Ran {
        let settings =
            format!("set ftp:ssl-force on; set net:max-retries 1; set ssl:ca-file {}", self.authority().display());
        let script = format!("{settings}; open -u {SENDER},{PASSWORD} ftp://127.0.0.1:{}; {commands}", self.port);
        isolated(tool("lftp", "lftp")).env("HOME", self.directory.path()).args(["--norc", "-c", &script]).run()
    }

    /// Sends about half of `container` to `home`, and then kills the client.
    pub fn break_off(&self, container: &Path, home: &Path) {
        let (name, size) = (container.file_name().unwrap(), fs::metadata(container).unwrap().len());
        let mut curl = self.curl(name.to_str().unwrap()).args(["-T", "-"]).stdin(Stdio::piped()).spawn().unwrap();
        let mut half = std::io::Read::take(File::open(container).unwrap(), size / 2);
        std::io::copy(&mut half, curl.stdin.as_mut().unwrap()).unwrap();
        wait_until("the half to arrive", || {
            fs::metadata(home.join(name)).is_ok_and(|it| it.len() + 200_000 > size / 2)
        });
        curl.kill().unwrap();
        curl.wait().unwrap();
        wait_until("the server to notice", || !self.read("xferlog").is_empty());
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.directory.path().join(name)).unwrap_or_default()
    }
}

impl Drop for Ftps {
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
        if std::thread::panicking() {
            eprintln!("ProFTPD printed:\n{}{}", self.read("output"), self.read("proftpd.log"));
        }
    }
}
