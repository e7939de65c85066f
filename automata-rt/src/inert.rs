//! The bound on all that a scanner holds for itself.

use core::panic::{RefUnwindSafe, UnwindSafe};

/// Data that takes no auto trait away from a scanner.
pub trait Inert: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}
impl<T: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> Inert for T {}
