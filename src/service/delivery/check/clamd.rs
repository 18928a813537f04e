//! A client for the `INSTREAM` command of ClamAV's daemon.

use std::{
    fs::File,
    io::{self, BufRead, BufReader, Read, Write},
    net::{TcpStream, ToSocketAddrs},
    os::unix::{fs::FileExt, net::UnixStream},
    time::Duration,
};

use crate::export::checker::Span;

const CHUNK: u64 = 128 << 10;

#[derive(Debug, PartialEq, Eq)]
pub enum Answer {
    Clean,
    Infected(String),
    TooLarge,
    /// It met a limit or encryption on the way.
    Incomplete(String),
}

#[derive(Clone)]
pub struct Clamd {
    /// The path of a socket, or `host:port`.
    pub address: String,
    pub timeout: Duration,
}

trait Connection: Read + Write {}
impl<T: Read + Write> Connection for T {}

impl Clamd {
    /// Fails unless the daemon is there. An export without files would otherwise pass unseen.
    pub fn ping(&self) -> io::Result<()> {
        let mut connection = self.connect()?;
        connection.write_all(b"zPING\0")?;
        let reply = reply(connection)?;
        if reply == "PONG" { Ok(()) } else { Err(unexpected(&reply)) }
    }

    pub fn scan(&self, container: &File, span: Span) -> io::Result<Answer> {
        let mut connection = self.connect()?;
        let sent = send(&mut connection, container, span)?;
        // Past its limit the daemon answers and hangs up, so a failed write may have a good reason.
        match (interpret(&reply(connection)?)?, sent) {
            (Answer::Clean, Err(error)) => Err(error),
            (answer, _) => Ok(answer),
        }
    }

    fn connect(&self) -> io::Result<Box<dyn Connection>> {
        if self.address.contains('/') {
            let socket = UnixStream::connect(&self.address)?;
            socket.set_read_timeout(Some(self.timeout))?;
            socket.set_write_timeout(Some(self.timeout))?;
            return Ok(Box::new(socket));
        }
        let mut attempt = Err(io::Error::other("the scanner's address names no host"));
        for address in self.address.to_socket_addrs()? {
            attempt =
                attempt.or_else(|_| TcpStream::connect_timeout(&address, self.timeout.min(Duration::from_secs(10))));
        }
        let socket = attempt?;
        socket.set_nodelay(true)?;
        socket.set_read_timeout(Some(self.timeout))?;
        socket.set_write_timeout(Some(self.timeout))?;
        Ok(Box::new(socket))
    }
}

/// The outer error is in reading the container, the inner one in writing to the daemon.
fn send(connection: &mut impl Write, container: &File, span: Span) -> io::Result<io::Result<()>> {
    let mut message = b"zINSTREAM\0".to_vec();
    let mut done = 0;
    while done < span.size {
        let length = CHUNK.min(span.size - done);
        message.extend((length as u32).to_be_bytes());
        let start = message.len();
        message.resize(start + length as usize, 0);
        container.read_exact_at(&mut message[start..], span.offset + done)?;
        done += length;
        if let Err(error) = connection.write_all(&message) {
            return Ok(Err(error));
        }
        message.clear();
    }
    message.extend([0; 4]);
    Ok(connection.write_all(&message))
}

fn reply(connection: impl Read) -> io::Result<String> {
    let mut reply = Vec::new();
    BufReader::new(connection.take(4096)).read_until(0, &mut reply)?;
    match reply.pop() {
        Some(0) => Ok(String::from_utf8_lossy(&reply).into_owned()),
        _ => Err(io::Error::other("the scanner hung up without an answer")),
    }
}

fn interpret(reply: &str) -> io::Result<Answer> {
    let verdict = reply.strip_prefix("stream: ").unwrap_or(reply);
    match verdict.strip_suffix(" FOUND") {
        Some(name) if name.starts_with("Heuristics.Limits.Exceeded") || name.starts_with("Heuristics.Encrypted") => {
            Ok(Answer::Incomplete(name.into()))
        }
        Some(name) => Ok(Answer::Infected(name.into())),
        None if reply == "stream: OK" => Ok(Answer::Clean),
        None if verdict.starts_with("INSTREAM size limit exceeded") => Ok(Answer::TooLarge),
        None => Err(unexpected(reply)),
    }
}

fn unexpected(reply: &str) -> io::Error {
    io::Error::other(format!("the scanner answered {reply:?}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_plain_ok_is_clean() {
        assert_eq!(interpret("stream: OK").unwrap(), Answer::Clean);
        assert_eq!(interpret("stream: OK FOUND").unwrap(), Answer::Infected("OK".into()));
        assert_eq!(interpret("INSTREAM size limit exceeded. ERROR").unwrap(), Answer::TooLarge);
        assert!(matches!(interpret("stream: Heuristics.Encrypted.Zip FOUND"), Ok(Answer::Incomplete(_))));
        for reply in ["", "OK", "stream: Can't allocate memory ERROR", "UNKNOWN COMMAND"] {
            assert!(interpret(reply).is_err(), "{reply}");
        }
    }
}
