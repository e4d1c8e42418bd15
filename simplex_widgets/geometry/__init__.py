"""Exact vertices, edges and faces of a region, and a walk's path across it. Nothing here uses a float."""
