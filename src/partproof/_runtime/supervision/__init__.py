"""A command runs in a child process, under a parent that loads no native library.

OpenCascade can be neither interrupted nor survived by the process that calls it. The `parent`
keeps the time, answers Ctrl-C and explains a crash; the child keeps it informed through the
`link`; and a `guard` clears up if the parent itself is killed.
"""
