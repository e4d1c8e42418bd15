"""Words for the mathematics: narration, mistake diagnosis, exercises and grading."""
