"""The views as self-contained HTML, for notebooks: tokens, a tree, a stepper and a comparison."""

from minikernels.pictures.page import Picture, TracePicture
from minikernels.pictures.side_by_side import Side, comparison
from minikernels.pictures.stepper import trace
from minikernels.pictures.token_table import tokens
from minikernels.pictures.tree_drawing import tree

__all__ = ["Picture", "Side", "TracePicture", "comparison", "tokens", "trace", "tree"]
