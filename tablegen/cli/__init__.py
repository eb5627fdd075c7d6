"""Arguments, progress and exit status. No arithmetic.

main.py declares the commands and imports nothing heavy. Each command's work is in its own module,
which reads its input before it imports a solver, so that a mistake is reported at once.
"""
