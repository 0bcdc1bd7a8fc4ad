"""The debugger that JupyterLab drives, through the Debug Adapter Protocol."""

from minikernels.debugger.adapter import Debugger

__all__ = ["Debugger"]
