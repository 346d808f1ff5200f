//! Streams, the step-by-step calls and bit streams.

mod bits;
mod buffer;
mod framed;
mod layouts;
mod limits;
mod linear;
mod mocks;
mod panics;
mod push;
mod reader;
mod resuming;
mod retry_limit;
mod rows;
mod splits;
mod steps;
mod trading;
mod writer;
