"""The mathematics of Automata Grader, in plain Python.

The names below are the public interface, and keep working from release to release. The modules inside the
package are not public; the service and the command line use those in `engine.service`.
"""

from engine.comparison.compare import compare
from engine.comparison.membership import accepts
from engine.errors import InputError
from engine.grading import grade
from engine.machines.transducers import transduce
from engine.notations.reading import parse, read
from engine.notations.writing import write
from engine.verdicts import Verdict

__version__ = "0.1.0"
__all__ = ["InputError", "Verdict", "accepts", "compare", "grade", "parse", "read", "transduce", "write"]
