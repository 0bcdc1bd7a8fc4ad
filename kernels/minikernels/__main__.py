"""`python -m minikernels`, for where the `minikernels` command is not on the path."""

import sys

from minikernels.cli import main

sys.exit(main())
