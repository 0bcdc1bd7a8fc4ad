"""Jupyter kernels for the languages of `minilangs`, and the same as IPython cell magics.

Nothing is imported here, so that `minikernels check` does not wait for Jupyter to load.
"""


def load_ipython_extension(shell: object) -> None:
    """Answer `%load_ext minikernels`."""
    from minikernels.ipython import register

    register(shell)
