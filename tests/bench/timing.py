"""Times of whole processes, and tables of them in Markdown."""
import math
import os
import time


def run_quietly(command):
    """Returns what the process used."""
    quiet = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    _, status, usage = os.wait4(os.posix_spawnp(command[0], command, os.environ,
                                                file_actions=quiet), 0)
    assert status == 0, command
    return usage


def milliseconds(*commands, n_runs):
    """The best of each. They take turns, so that a busy moment hits them alike."""
    best = [math.inf] * len(commands)
    for _ in range(n_runs):
        for i, command in enumerate(commands):
            start = time.perf_counter()
            run_quietly(command)
            best[i] = min(best[i], 1000 * (time.perf_counter() - start))
    return best


def print_row(*cells):
    print('|', ' | '.join(map(str, cells)), '|', flush=True)


def print_heading(*cells):
    print()
    print_row(*cells)
    print('|---|' + '--:|' * (len(cells) - 1))
