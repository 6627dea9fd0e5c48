"""The graph protocol and its adapters: the only code that knows how a graph is stored."""
