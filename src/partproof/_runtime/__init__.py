"""Processes, caches and translation.

This file imports nothing, because the supervising process must load no native library.
"""
