"""Lets the command line say that the kernels are being compiled, which takes a few seconds."""

from collections.abc import Callable

before_compiling: list[Callable[[], None]] = []  # each is called once, if there is no cached code
