"""Many designs of one case: a sweep over them, or a search for the lightest that passes."""
