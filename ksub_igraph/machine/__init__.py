"""Find the memory, cores and optional packages that this process has, and handle Ctrl-C."""
