"""What every generator has in common: weighted choices, and a rate of deliberate mistakes."""


class Dice:
    """A language supplies `item(machine)`, which proposes one top-level item."""

    cells = (2, 7)
    items_per_cell = (1, 7)
    stdin = "12\n  -3 \n\nabc\n+7\n"

    def __init__(self, rng):
        self.rng = rng
        self.options = {}
        self.mistakes = rng.choice([0, 0.005, 0.02, 0.05])

    def opening(self, machine):
        """The items that a new cell starts with."""
        return []

    def keep(self, item):
        """Hears that a proposed item went into the cell."""

    def closing(self, items, machine, cell):
        """The whole cell or file, given its items."""
        return items

    def chance(self, probability):
        return self.rng.random() < probability

    def slip(self):
        return self.chance(self.mistakes)

    def one(self, choices):
        return self.rng.choice(list(choices))

    def weighted(self, **weights):
        return self.rng.choices(list(weights), list(weights.values()))[0]

    def some(self, low, high, make):
        return [make() for _ in range(self.rng.randint(low, high))]

    def fewer(self, names):
        """Often just one name of each type, so that uses of a name meet one another."""
        return {kind: some[:1] for kind, some in names.items()} if self.chance(0.4) else names

    def natural(self):
        if self.chance(0.04):
            return self.one([255, 1000, 2**31, 2**63, 10**25 + 7])
        return self.one([0, 1, 1, 2, 2, 3, 3, 4, 5, 7, 10, 13])
