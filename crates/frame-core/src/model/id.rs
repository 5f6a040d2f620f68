//! Typed positions in the lists of a model.

/// Defines a typed position in a list. Exported for the crates of this workspace only.
#[doc(hidden)]
#[macro_export]
macro_rules! list_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(usize);

        impl $name {
            /// The handle of the item at this position, counted from zero.
            pub const fn new(index: usize) -> Self {
                Self(index)
            }

            /// The position in its list, counted from zero.
            pub const fn index(self) -> usize {
                self.0
            }
        }
    };
}

list_id! {
    /// A joint of a [`Frame`](crate::Frame).
    JointId
}

list_id! {
    /// A member of a [`Frame`](crate::Frame).
    MemberId
}

list_id! {
    /// A plate of a [`Frame`](crate::Frame).
    PlateId
}
