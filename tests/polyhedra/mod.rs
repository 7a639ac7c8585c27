//! Linear programs, convex cells, the generalized product and cddlib files.

mod cdd;
mod convex;
mod lp;
mod product;
