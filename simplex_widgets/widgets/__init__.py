"""The explorer and the practice widget. They hold no mathematics: each shows a walk and forwards clicks."""
