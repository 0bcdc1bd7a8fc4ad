"""ipykernel's application, which opens the sockets, less what only Python code needs."""

from ipykernel.kernelapp import IPKernelApp

_FAREWELL_SECONDS = 2


class KernelApp(IPKernelApp):
    def load_config_file(self, *_: object, **__: object) -> None:
        """Skip IPython's configuration, which is about Python kernels."""

    def init_pdb(self) -> None:
        """Skip Python's debugger."""

    def init_path(self) -> None:
        """Keep the notebook's folder off the path, where a `random.py` would hide Python's."""

    def init_control(self, context: object) -> None:
        super().init_control(context)  # type: ignore[no-untyped-call]
        # Without this thread, ipykernel 7 runs no subshells: a session does one thing at a time.
        self.shell_channel_thread = None

    def init_kernel(self) -> None:
        super().init_kernel()  # type: ignore[no-untyped-call]
        # Otherwise a dozen debugging records are made for each cell, only to be thrown away.
        self.log.setLevel(self.log_level)

    def start(self) -> None:
        super().start()  # type: ignore[no-untyped-call]
        # It may still be answering the request to shut down, on sockets that are about to close.
        self.control_thread.join(_FAREWELL_SECONDS)
