"""nbgrader reads this from the course's folder. It works with only the package installed."""

from minikernels.grading import configure

c = get_config()  # noqa: F821  (nbgrader provides it)
c.CourseDirectory.course_id = "languages"

configure(c, locale="en")  # or "pt", for the text that stands in for each solution
