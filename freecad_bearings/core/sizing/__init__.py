"""Finds a shaft and its bearings from the places of supports and hubs, the loads and the requirements."""
