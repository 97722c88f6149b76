"""The codes of findings, by the stage that finds them. They are permanent, and docs/findings.md is made from them."""
