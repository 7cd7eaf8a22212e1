"""The sizing rules. Each is a function from a `Case` to an `Outcome`; `registry` lists them."""
