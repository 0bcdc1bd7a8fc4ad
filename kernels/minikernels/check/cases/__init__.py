"""The programs to try: a language's suite or a lecturer's folder, and the choice among them."""
