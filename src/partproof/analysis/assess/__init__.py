"""What every analysis uses to read a stress field, to know its error, and to judge it."""
