"""Text, quantities, sheets, TOML, CSV, the sheet canvas and staging. Knows no engineering."""
