"""`minikernels site`: a static JupyterLite site, whose kernels run in the visitor's browser."""


def main(arguments: list[str]) -> int:
    from minikernels.site import command  # The browser imports this package, and needs none of it.

    return command.main(arguments)
