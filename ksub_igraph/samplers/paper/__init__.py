"""The four Markov chain samplers of Matsuno and Gionis: RSS, RSS+, MCMC and PSRW."""
