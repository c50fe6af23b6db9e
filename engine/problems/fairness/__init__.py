"""Drawing variants that are fair to every careful student, however they round."""
