"""What this machine and this process offer: memory, cores, optional packages and Ctrl-C."""
