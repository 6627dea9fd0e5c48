"""How a population's particles grow and move."""

from oracles import is_connected


def children(around, row):
    """The reach of the child that each outside neighbour makes."""
    outside = set().union(*(around[vertex] for vertex in row)) - set(row)
    return {new: sum(sorted(len(around[v]) for v in [*row, new])[:-1]) for new in outside}


def can_lose(around, members, lost):
    return is_connected(around, [vertex for vertex in members if vertex != lost])


def grow_set(around, members, random):
    """In place. It gives the edges from the new set's parents to the rest of it."""
    owners = [vertex for vertex in members for _ in around[vertex] - set(members)]
    choices = sorted(around[owners[random.below(len(owners))]])
    while (new := choices[random.below(len(choices))]) in members:
        pass
    members.append(new)
    return sum(len(around[v] & set(members)) for v in members if can_lose(around, members, v))


def move_set(around, members, random):
    old = members[random.below(len(members))]
    if not can_lose(around, members, old):
        return
    rest = [vertex for vertex in members if vertex != old]
    ends = [end for vertex in rest for end in sorted(around[vertex])]
    new = ends[random.below(len(ends))]
    if new not in members:
        new_edges, old_edges = (len(around[vertex] & set(rest)) for vertex in (new, old))
        if random.below(new_edges) < old_edges:
            members[members.index(old)] = new
