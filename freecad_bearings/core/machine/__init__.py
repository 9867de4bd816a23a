"""Several shafts that drive one another: the flow of power, and their results together."""
