"""The views as self-contained HTML, for notebooks: a table of tokens, a tree and a stepper."""

from minikernels.pictures.page import Picture, TracePicture
from minikernels.pictures.stepper import trace
from minikernels.pictures.token_table import tokens
from minikernels.pictures.tree_drawing import tree

__all__ = ["Picture", "TracePicture", "tokens", "trace", "tree"]
