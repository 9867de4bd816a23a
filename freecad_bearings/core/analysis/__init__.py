"""From an equilibrium to the result: lives, the shaft's figures, findings and assumptions."""
