"""The kernels' hash and random stream."""

WORD = 2**64 - 1


def mix(word):
    word = ((word ^ (word >> 30)) * 0xBF58476D1CE4E5B9) & WORD
    word = ((word ^ (word >> 27)) * 0x94D049BB133111EB) & WORD
    return word ^ (word >> 31)


class Random:
    def __init__(self, seed):
        self.state = seed

    def word(self):
        self.state = (self.state + 0x9E3779B97F4A7C15) & WORD
        return mix(self.state)

    def fraction(self):
        return (self.word() >> 11) / 2**53

    def below(self, bound):
        return int(self.fraction() * bound)

    def slot(self, bound):
        """A position and a 32-bit coin."""
        return divmod(self.word() * bound >> 32, 2**32)

    def alias(self, table):
        position, coin = self.slot(len(table))
        threshold, own, other = table[position]
        return own if coin < threshold % 2**32 else other
