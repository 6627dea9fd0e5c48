"""Builds the compiled kernels: every .pyx file in the package. pyproject.toml has the rest."""

import copy
import hashlib
import os
import shutil
import subprocess
import sys
import sysconfig
import threading
from pathlib import Path

import Cython
from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

PACKAGE = Path("ksub_igraph")
CACHE = Path("build", "kernels")

# Cython's support code is most of a small kernel, so it is compiled once for all of them.
RUNTIME = "ksub_igraph._cython_runtime"

TRANSLATING = threading.Lock()  # Cython is not safe for threads

COMPILER_VARIABLES = ("CC", "CFLAGS", "CPPFLAGS", "LDFLAGS", "LDSHARED", "ARCHFLAGS")


def kernels() -> list[Extension]:
    """The slowest to compile come first, so that the cores finish together."""
    sources = sorted(PACKAGE.rglob("*.pyx"), key=lambda source: -source.stat().st_size)
    return [
        Extension(RUNTIME, []),
        *(Extension(".".join(path.with_suffix("").parts), [path.as_posix()]) for path in sources),
    ]


class BuildKernels(build_ext):
    """Compiles on every core, and only what has changed.

    pip builds in a new temporary folder each time, so the results are kept in `CACHE`, under a
    digest of all that went into them.
    """

    def build_extensions(self) -> None:
        self.parallel = self.parallel or os.cpu_count()
        if self.compiler.compiler_type == "msvc":
            self.compiler.initialize()  # threads would race to do so
        CACHE.mkdir(parents=True, exist_ok=True)
        super().build_extensions()

    def build_extension(self, kernel: Extension) -> None:
        target = Path(self.get_ext_fullpath(kernel.name))
        cached = CACHE / f"{kernel.name}-{self.digest(kernel)}"
        target.parent.mkdir(parents=True, exist_ok=True)
        if cached.exists() and not self.force:
            print(f"{kernel.name} is up to date", flush=True)
            shutil.copy(cached, target)
            return
        print(f"compiling {kernel.name}", flush=True)
        target.unlink(missing_ok=True)
        in_c = copy.copy(kernel)  # the original keeps its .pyx, for the sdist
        in_c.sources = [self.write_runtime() if kernel.name == RUNTIME else self.translate(kernel)]
        in_c.extra_compile_args = self.flags()
        super().build_extension(in_c)
        draft = cached.with_name(f"{cached.name}.{os.getpid()}")
        shutil.copy(target, draft)
        draft.replace(cached)  # an interrupted build leaves no half of a file

    def translate(self, kernel: Extension) -> str:
        """In this process, since Cython takes longer to start than to translate a kernel."""
        with TRANSLATING:
            [in_c] = cythonize(
                [kernel],
                build_dir=self.build_temp,
                shared_utility_qualified_name=RUNTIME,
                force=True,
                quiet=True,
            )
        return in_c.sources[0]

    def write_runtime(self) -> str:
        c_file = Path(self.build_temp, *RUNTIME.split(".")).with_suffix(".c")
        c_file.parent.mkdir(parents=True, exist_ok=True)
        subprocess.run([sys.executable, "-m", "cython", f"--generate-shared={c_file}"], check=True)
        return str(c_file)

    def flags(self) -> list[str]:
        """They come after the environment's CFLAGS, and so win over them."""
        if os.environ.get("KSUB_DEBUG_BUILD"):
            return []
        if self.compiler.compiler_type == "msvc":
            return ["/O2"]
        # At -O2 the index and the canonical forms are a fifth slower, for a build 3 s shorter.
        return ["-O3", "-g0", "-DNDEBUG"]

    def digest(self, kernel: Extension) -> str:
        inputs = [Path(__file__), *map(Path, kernel.sources), *sorted(PACKAGE.rglob("*.pxd"))]
        settings = [
            sys.version,
            sysconfig.get_platform(),
            self.get_ext_filename(kernel.name),
            Cython.__version__,
            self.flags(),
            [os.environ.get(name) for name in COMPILER_VARIABLES],
        ]
        contents = [path.read_bytes() for path in inputs]
        return hashlib.sha256(repr((settings, contents)).encode()).hexdigest()[:16]


setup(ext_modules=kernels(), cmdclass={"build_ext": BuildKernels})
