"""The ways to answer a query. Each engine says what it would cost, and runs if it is chosen."""
