"""The public calls, each beside its result. They check, choose a method, run it and build."""
