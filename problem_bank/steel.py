"""What a steel part weighs."""

STEEL_DENSITY = 7850  # kg/m³


def steel_mass(volume: float) -> float:
    """The mass in kg of so many mm³."""
    return volume * STEEL_DENSITY / 1000**3
