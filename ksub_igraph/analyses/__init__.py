"""The public calls. Each checks its arguments, plans, runs the plan and wraps the result."""
