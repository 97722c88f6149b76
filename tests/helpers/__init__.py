"""What the tests share: small networks of known truth, dense references, and ways to run a tool."""
