"""What a running program stands on: values, frames, its host and its options."""
