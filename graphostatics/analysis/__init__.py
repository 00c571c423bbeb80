"""The same results by formula. Nothing here knows of drawing."""
