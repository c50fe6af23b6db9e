"""`check`: many variants of a problem, measured for fairness and searched for faults."""
