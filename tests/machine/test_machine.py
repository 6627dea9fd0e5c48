"""The limits on memory and cores, read from made-up copies of /proc and /sys."""

import os
import sys
from concurrent.futures import Executor

import igraph as ig
import pytest

import ksub_igraph as ks
from ksub_igraph import limits
from ksub_igraph.batches import Run
from ksub_igraph.machine import resources as machine
from ksub_igraph.machine.cgroups import read_group_limits

UNLIMITED = 9223372036854771712  # version 1's way to say so
V2 = "30 24 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate"
V1 = (
    "40 36 0:36 {0} /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory\n"
    "41 36 0:37 {0} /sys/fs/cgroup/cpu,cpuacct rw shared:9 - cgroup cgroup rw,cpu,cpuacct\n"
    "42 36 0:38 {0} /sys/fs/cgroup/cpuset rw - cgroup cgroup rw,cpuset\n"
    "43 36 0:39 / /sys/fs/cgroup/unified rw - cgroup2 cgroup2 rw"
)
SYSTEMS = {
    "a container": ("0::/", V2, {"memory.max": 500, "cpu.max": "150000 100000"}, (500, 1.5)),
    "no limit": ("0::/a", V2, {"a/memory.max": "max", "a/cpu.max": "max 100000"}, (None, None)),
    "a job above its step": (
        "0::/slurm/job/step",
        V2,
        {
            "slurm/memory.max": 900,
            "slurm/cpu.max": "200000 100000",
            "slurm/job/memory.max": 500,
            "slurm/job/step/memory.max": "max",
            "slurm/job/step/cpu.max": "400000 100000",
            "slurm/other/memory.max": 1,
        },
        (500, 2),
    ),
    "a throttled unit": ("0::/a:b", V2, {"a:b/memory.high": 4, "a:b/memory.max": 5}, (4, None)),
    "version 1": (
        "5:cpuset:/other\n4:memory:/job/step\n3:cpu,cpuacct:/user/unit\n0::/",
        V1.format("/"),
        {
            "memory/job/memory.limit_in_bytes": 500,
            "memory/job/step/memory.limit_in_bytes": UNLIMITED,
            "cpu,cpuacct/user/cpu.cfs_quota_us": 25000,
            "cpu,cpuacct/user/cpu.cfs_period_us": 50000,
            "cpu,cpuacct/user/unit/cpu.cfs_quota_us": -1,
            "cpu,cpuacct/user/unit/cpu.cfs_period_us": 100000,
        },
        (500, 0.5),
    ),
    "a container that is told its whole path": (
        "4:memory:/docker/c/inner",
        V1.format("/docker/c"),
        {"memory/memory.limit_in_bytes": 900, "memory/inner/memory.limit_in_bytes": 500},
        (500, None),
    ),
    "a pod above what is mounted": (
        "4:memory:/pod/c",
        V1.format("/pod/c"),
        {
            "memory/memory.limit_in_bytes": UNLIMITED,
            "memory/memory.stat": "cache 1\nhierarchical_memory_limit 500\ntotal_rss 2",
        },
        (500, None),
    ),
    "another group's mount": (
        "4:memory:/mine",
        V1.format("/theirs"),
        {"memory/memory.limit_in_bytes": 1},
        (None, None),
    ),
    "outside the namespace": ("0::/../mine", V2, {"memory.max": 1}, (None, None)),
    "a space in the mount point": (
        "0::/",
        V2.replace("/cgroup ", r"/cgroup/a\040b "),
        {"a b/memory.max": 500},
        (500, None),
    ),
    "nonsense": ("?\n0::/", f"?\n - \n{V2}", {"memory.max": "", "cpu.max": "1 0"}, (None, None)),
}


def make_system(root, memberships, mounts, files):
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    files |= {"proc/self/cgroup": memberships, "proc/self/mountinfo": mounts}
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(f"{text}\n")
    return root


@pytest.fixture
def confine(tmp_path, monkeypatch):
    def confine(name, value):
        root = make_system(tmp_path, "0::/job/step", V2, {f"job/{name}": value})
        monkeypatch.setattr(machine, "_ROOT", root)

    return confine


@pytest.mark.skipif(sys.platform == "win32", reason="some of the folders' names are not allowed")
@pytest.mark.parametrize("name", SYSTEMS)
def test_the_tightest_limit_of_the_process_s_groups_applies(tmp_path, name):
    *system, expected = SYSTEMS[name]
    assert read_group_limits(make_system(tmp_path, *system)) == expected


def test_a_system_without_groups_has_no_limit(tmp_path):
    assert read_group_limits(tmp_path) == (None, None)


def test_a_refusal_names_the_job_s_limit(confine, karate):
    confine("memory.max", 400_000_000)
    with pytest.raises(ks.KsubError, match=r"320 MB.*half of .*job \(its cgroup\), 200 MB"):
        ks.sample(karate, 4, 10**7)
    with pytest.raises(ks.KsubError, match=r"rows, and half of .*cgroup"):
        ks.find(ig.Graph.Star(3000), 4, motif="star")


@pytest.mark.skipif(sys.platform != "linux", reason="other systems differ in what they enforce")
@pytest.mark.parametrize(("kind", "flag"), [("RLIMIT_AS", "-v"), ("RLIMIT_DATA", "-d")])
def test_a_refusal_names_the_ulimit(monkeypatch, karate, kind, flag):
    import resource

    none = resource.RLIM_INFINITY
    soft = {getattr(resource, kind): 400_000_000}
    monkeypatch.setattr(resource, "getrlimit", lambda asked: (soft.get(asked, none), none))
    with pytest.raises(ks.KsubError, match=f"ulimit {flag} allows, 200 MB"):
        ks.sample(karate, 4, 10**7)


@pytest.mark.parametrize(("quota", "cores"), [(20, 1), (250, 3), (10**5, 64), ("max", 64)])
def test_a_quota_bounds_the_default_threads_and_an_executor_s_width(
    confine, monkeypatch, quota, cores
):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    monkeypatch.setattr(os, "cpu_count", lambda: 128)
    confine("cpu.max", f"{quota} 100")
    assert (Run(0, None).threads, Run(0, 8).threads) == (cores, 8)
    with Run(0, 1, Executor()).stage(max, total=1, advice="") as stage:
        assert stage.width == cores


def test_small_calls_share_one_reading(confine, monkeypatch, karate):
    readings = []
    confine("cpu.max", "100 100")
    monkeypatch.setattr(machine, "_FRESH_SECONDS", float("inf"))
    monkeypatch.setattr(
        machine, "read_group_limits", lambda root: readings.append(root) or read_group_limits(root)
    )
    ks.census(karate, 3)
    ks.find(karate, motif="triangle")
    assert len(readings) == 1


def test_too_little_memory_never_turns_exact_counts_into_an_estimate(confine, monkeypatch):
    star = ig.Graph.Star(3000)
    assert ks.participation(star, 5, rng=1).method == "exact"
    monkeypatch.setattr(limits, "_ALWAYS_FITS", 0)
    confine("memory.max", 4_000_000)
    with pytest.raises(ks.KsubError, match=r"exact counts would take.*cgroup.*tree"):
        ks.participation(star, 5, rng=1)
