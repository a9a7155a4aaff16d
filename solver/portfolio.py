"""Running several search methods side by side, each for its share of the cores' time."""

import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence

from solver.budget import Deadline, OutOfTime

_POLL_S = 0.02


class Method(ABC):
    """One way to search. Its heavy work must release the GIL."""

    @property
    def share(self) -> float:
        """Its present claim on the cores, against that of other methods. With 0 it is not run."""
        return 1.0

    @abstractmethod
    def work(self) -> None:
        """Do a short piece of work."""


def run_methods(
    methods: Sequence[Method], workers: int, deadline: Deadline, on_poll: Callable[[], None]
) -> None:
    """Work until the deadline, or until no method has anything to do. Polls on this thread."""
    pool = _Pool(methods, deadline)
    threads = [threading.Thread(target=pool.serve) for _ in range(workers)]
    for thread in threads:
        thread.start()
    try:
        for thread in threads:
            while thread.is_alive():
                on_poll()
                thread.join(_POLL_S)
    except BaseException:
        deadline.finish()
        for thread in threads:
            thread.join()
        raise
    if pool.error is not None:
        raise pool.error


class _Pool:
    """Gives each free thread the method that is furthest behind its share."""

    def __init__(self, methods: Sequence[Method], deadline: Deadline) -> None:
        self._deadline = deadline
        self._used = dict.fromkeys(methods, 0.0)
        self._running: set[Method] = set()
        self._now = 0.0
        self._dry = False
        self._lock = threading.Lock()
        self.error: Exception | None = None

    def serve(self) -> None:
        while not (self._deadline.passed or self._dry):
            method, share = self._take()
            if method is None:
                time.sleep(0 if self._dry else _POLL_S)
                continue
            began = time.monotonic()
            try:
                method.work()
            except OutOfTime:
                pass
            except Exception as error:
                self.error = error
                self._deadline.finish()
            with self._lock:
                self._used[method] += (time.monotonic() - began) / share
                self._running.remove(method)

    def _take(self) -> tuple[Method | None, float]:
        with self._lock:
            shares = {m: m.share for m in self._used if m not in self._running}
            ready = [method for method, share in shares.items() if share > 0]
            if not ready:
                self._dry = not self._running
                return None, 0.0
            method = min(ready, key=self._used.__getitem__)
            # Time spent with nothing to do is not saved up.
            self._now = self._used[method] = max(self._used[method], self._now)
            self._running.add(method)
            return method, shares[method]
