"""The L1 and L-infinity norms, minimised exactly."""
