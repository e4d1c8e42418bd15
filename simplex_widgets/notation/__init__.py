"""Problems, tableaux and reports laid out once as neutral grids, then written as HTML, LaTeX or text."""
