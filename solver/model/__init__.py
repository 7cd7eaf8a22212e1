"""From a `Case` to ranked choices: the rule tables, the CP-SAT model and the ranking."""
