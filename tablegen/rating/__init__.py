"""What a connection carries. Knows nothing of files, or of which command asked.

For each kind of connection, one function takes an array of loads and gives a `Rating`. A table is
that function on a grid of unit loads, `select` on a schedule, `check` on a file's cells, and
`solve` on a few.
"""
