"""The searches for one pattern, by trying every vertex in every place."""

from .motifs import label_matrix


def maps(labels, pattern, induced):
    """Each way to put the pattern's vertices on the graph's, in ascending order."""

    def agrees(found, wanted):
        return found == wanted or not (wanted or induced)

    def fits(row, new):
        place = len(row)
        return (
            new not in row
            and labels[new][new] == pattern[place][place]
            and all(
                agrees(labels[old][new], pattern[at][place])
                and agrees(labels[new][old], pattern[place][at])
                for at, old in enumerate(row)
            )
        )

    rows = [()]
    for _ in pattern:
        rows = [(*row, new) for row in rows for new in range(len(labels)) if fits(row, new)]
    return rows


def matches(labels, pattern, induced, plan, first_edges):
    """The rows that a plan gives, in its order, where its first two roles are one of these edges.

    Only its order of roles, and the comparisons that break the pattern's symmetries, are used.
    """
    above, below, _, columns = plan.roles.T.tolist()[:4]
    roles = range(len(pattern))

    def is_in_order(row):
        return not any(
            (above[role] if row[role] < row[earlier] else below[role]) >> earlier & 1
            for role in roles
            for earlier in range(role)
        )

    found = maps(labels, label_matrix(pattern, columns), induced)
    kept = [row for row in found if row[:2] in first_edges and is_in_order(row)]
    return [[row[columns.index(column)] for column in roles] for row in kept]
