"""The ``ksub`` command. It imports nothing slow until Ctrl-C can be answered."""

from collections.abc import Sequence

_INTERRUPTED = 130  # as a shell reports SIGINT


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    try:
        from ..machine.interrupts import interrupts_deferred

        # A compiled module that is interrupted as it loads may raise ImportError instead.
        with interrupts_deferred():
            from .running import run_command
        return run_command(argv)
    except KeyboardInterrupt:
        return _INTERRUPTED
