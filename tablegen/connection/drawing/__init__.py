"""The drawing of a connection, to scale: one for the report, --plot and the browser's page."""
