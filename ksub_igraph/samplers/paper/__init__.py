"""RSS, RSS+, MCMC and PSRW sample by Markov chains, as in Matsuno and Gionis (SDM 2020)."""
