"""The figures and workshop drawings of the bolted joints."""
