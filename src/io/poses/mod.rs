//! Files of poses.
