"""The mathematics: problems, tableaux, pivots and proofs, all in exact arithmetic."""
