"""One small back end for each format. Each replays a display list, and is imported when it is needed."""
