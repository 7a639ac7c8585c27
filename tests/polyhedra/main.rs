//! Linear programs, convex cells, the generalized product and cddlib files.

mod cdd;
#[path = "../common/mod.rs"]
mod common;
mod convex;
mod lp;
mod product;
