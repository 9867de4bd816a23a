"""What an analysis returns. Field names carry their units and are the keys of the JSON result.

A figure that cannot be computed is None. One without bound, such as the life of an unloaded bearing,
is `math.inf` here and null in JSON.
"""
