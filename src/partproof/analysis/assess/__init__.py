"""From a stress field to a verdict."""
