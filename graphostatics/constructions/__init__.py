"""The classic constructions, one to a module. Nothing here knows of paper or of algebra."""
