"""Divide a hull into regions, first on its mesh and then on its exact faces."""
