//! Members under known loads. Expected numbers are printed by SACS or worked by hand.

mod bar;
mod members;
mod shapes;
mod tubes;
