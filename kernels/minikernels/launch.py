"""Starting a kernel, as the kernelspecs do: `python -P -m minikernels.launch LANGUAGE -f FILE`."""

import sys

from ipykernel.kernelapp import IPKernelApp

from minikernels.kernel import MiniKernel
from minilangs import registry


class KernelApp(IPKernelApp):
    """ipykernel's application, less what only Python code needs."""

    def load_config_file(self, *_: object, **__: object) -> None:
        """Skip IPython's configuration, which is about Python kernels."""

    def init_control(self, context: object) -> None:
        super().init_control(context)  # type: ignore[no-untyped-call]
        # Without this thread, ipykernel 7 runs no subshells: a session does one thing at a time.
        self.shell_channel_thread = None

    def init_path(self) -> None:
        """Keep the notebook's folder off the path, where a `random.py` would hide Python's."""


def main(arguments: list[str]) -> None:
    if not arguments or arguments[0] not in registry.NAMES:
        sys.exit(f"Usage: python -m minikernels.launch {'|'.join(registry.NAMES)} -f FILE")
    MiniKernel.language = registry.load(arguments[0])
    KernelApp.launch_instance(arguments[1:], kernel_class=MiniKernel, outstream_class=None)


if __name__ == "__main__":
    main(sys.argv[1:])
