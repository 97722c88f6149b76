"""From users' tables to a checked network."""
