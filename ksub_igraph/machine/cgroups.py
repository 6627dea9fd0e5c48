"""Read the limits of Linux's control groups, which containers, Slurm and systemd set.

A limit may be set on the process's own group or on any above it, in version 1 or 2 or a mixture.
"""

import os
import re
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import NamedTuple

_VERSION_2 = ""  # its one hierarchy names no controller
_MEMORY_FILES = ("memory.max", "memory.high", "memory.limit_in_bytes")


class GroupLimits(NamedTuple):
    """Each field is the tightest limit of its kind, or None. Memory is in bytes."""

    memory: int | None
    cores: float | None


def read_group_limits(root: Path) -> GroupLimits:
    """Read this process's limits. `root` is the folder that holds ``proc`` and the mounts."""
    sizes = (size for group in _groups(root, "memory") for size in _memory_limits(group))
    quotas = (quota for group in _groups(root, "cpu") if (quota := _cpu_quota(group)))
    return GroupLimits(min(sizes, default=None), min(quotas, default=None))


def _memory_limits(group: Path) -> list[int]:
    texts = [_read(group / name).strip() for name in _MEMORY_FILES]
    # Version 1 also tells of the groups above a container, which are not mounted in it.
    texts += re.findall(r"^hierarchical_memory_limit (\d+)", _read(group / "memory.stat"), re.M)
    return [int(text) for text in texts if text.isdecimal()]


def _cpu_quota(group: Path) -> float | None:
    text = _read(group / "cpu.max") or " ".join(
        _read(group / name) for name in ("cpu.cfs_quota_us", "cpu.cfs_period_us")
    )
    match text.split():
        case [quota, period] if quota.isdecimal() and period.isdecimal() and int(period):
            return int(quota) / int(period)
    return None  # "max" or -1


def _groups(root: Path, controller: str) -> Iterator[Path]:
    """Yield the folders of the process's group and those above it, as far as they are mounted."""
    own = _memberships(root)
    for controllers, top, mount_point in _mounts(root):
        for name in controllers & {controller, _VERSION_2} & own.keys():
            # A container mounts its own group as the top, and may still be told the whole path.
            if own[name].is_relative_to(top) and ".." not in own[name].parts:
                inside = own[name].relative_to(top)
                for group in (inside, *inside.parents):
                    yield root / mount_point.lstrip("/") / group


def _memberships(root: Path) -> dict[str, PurePosixPath]:
    lines = re.findall(r"^\d+:([^:\n]*):(.*)$", _read(root / "proc/self/cgroup"), re.M)
    return {name: PurePosixPath(path) for names, path in lines for name in names.split(",")}


def _mounts(root: Path) -> Iterator[tuple[set[str], str, str]]:
    """Yield each hierarchy's controllers, the group at its top, and where it is mounted."""
    for line in _read(root / "proc/self/mountinfo").split("\n"):
        mount, _, file_system = line.partition(" - ")
        match mount.split(" "), file_system.split(" "):
            case [_, _, _, top, point, *_], ["cgroup" | "cgroup2" as kind, _, options]:
                controllers = {_VERSION_2} if kind == "cgroup2" else set(options.split(","))
                yield controllers, _unescaped(top), _unescaped(point)


def _unescaped(path: str) -> str:
    return re.sub(r"\\([0-7]{3})", lambda octal: chr(int(octal[1], 8)), path)


def _read(path: Path) -> str:
    try:
        return os.fsdecode(path.read_bytes())
    except OSError:  # another system, another version, or a controller that is off
        return ""
