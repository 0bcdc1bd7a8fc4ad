"""Starting a kernel, as the kernelspecs do: `python -P -m minikernels.launch LANGUAGE -f FILE`."""

import gc
import sys

from minilangs import registry


def main(arguments: list[str]) -> None:
    if not arguments or arguments[0].startswith("-"):
        sys.exit(f"Usage: python -m minikernels.launch {'|'.join(registry.names())} -f FILE")
    # What is imported lasts as long as the process, so looking for garbage in it is time lost.
    gc.disable()
    try:
        language = registry.load(arguments[0])
    except registry.LanguageError as error:
        from minikernels.stand_in import stand_in

        language = stand_in(str(error))
    from minikernels.app import KernelApp
    from minikernels.kernel import MiniKernel

    MiniKernel.language = language
    gc.freeze()
    gc.enable()
    KernelApp.launch_instance(arguments[1:], kernel_class=MiniKernel, outstream_class=None)


if __name__ == "__main__":
    main(sys.argv[1:])
