"""A Spec is bound to what is known of its tables, once, and becomes a Plan."""
