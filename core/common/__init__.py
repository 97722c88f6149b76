"""The ground floor: errors, progress, language and units. Every other package may use it."""
