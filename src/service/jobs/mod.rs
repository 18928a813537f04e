//! The one queue for work that must be done by one replica at a time, and must outlast a crash.
//!
//! A job is a row that names a kind and a subject. [`enqueue`] adds it in the transaction that makes
//! the work necessary. A kind is a type that implements [`Job`], and [`work_on`] runs what is due of
//! it. Work that a request begins itself, such as an upload, takes its lease with [`hold`].
//!
//! Whoever works on a job has its [`Lease`], which lasts as long as that replica's heartbeat. When
//! the heartbeat stops, the job is free again, and the database refuses the former holder's results.

mod backoff;
mod heartbeat;
mod lease;
mod queries;
mod repeat;
mod replicas;
mod worker;

pub use backoff::Backoff;
pub use heartbeat::{join, leave};
pub use lease::{Lease, Running, hold, is_running_here};
pub use queries::{NewJob, cancel, enqueue, enqueue_once, is_held, is_in_lane};
pub use repeat::{repeat, repeat_steadily};
pub use worker::{Job, Order, Policy, work_on};
