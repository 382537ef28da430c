//! The thread on which the engine runs.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use anyhow::Result;

use crate::runtime::engine::{Shared, Signs};

const REST: Duration = Duration::from_millis(8);

/// Steps an engine until it is dropped.
pub(crate) struct Worker {
    stop: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
}

impl Worker {
    /// `changed` is called whenever there is something new to show.
    pub(crate) fn start(engine: Shared, changed: impl Fn() + Send + 'static) -> Result<Self> {
        let stop = Arc::new(AtomicBool::new(false));
        let stopped = stop.clone();
        let work = move || {
            let (mut last, mut shown) = (Instant::now(), Signs::default());
            while !stopped.load(Ordering::Relaxed) {
                let mut engine = engine.lock();
                let now = Instant::now();
                let caught_up = engine.step(now - std::mem::replace(&mut last, now));
                let signs = engine.signs();
                drop(engine);
                if std::mem::replace(&mut shown, signs) != signs {
                    changed();
                }
                if caught_up {
                    thread::sleep(REST.saturating_sub(now.elapsed()));
                }
            }
        };
        let thread = Some(thread::Builder::new().name("machine".into()).spawn(work)?);
        Ok(Self { stop, thread })
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.stop.store(true, Ordering::Relaxed);
        // A panic on the thread has been printed already.
        let _ = self.thread.take().map(JoinHandle::join);
    }
}
