"""Starting coordinates for networks that are not linear."""
