//! One small vector interface.
