//! Members under known loads. Expected numbers are printed by SACS or worked by hand.

mod bar;
mod members;
mod peaks;
mod shapes;
mod tubes;
