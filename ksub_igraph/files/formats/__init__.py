"""One module for each format. `readers` lists them, and `detection` tells them apart."""
