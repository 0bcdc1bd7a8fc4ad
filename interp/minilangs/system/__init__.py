"""All that knows the operating system or CPython."""
