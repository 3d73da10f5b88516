"""Parameters as the text of a form's box, which is what stands under `parameters:` in a file."""

import json
import re

from pydantic import TypeAdapter, ValidationError

from assignments.errors import FileError
from assignments.parameters.expanding import Definition, ParameterError, Parameters
from assignments.problem_files.documents import Document
from assignments.problem_files.schema import WrittenParameters

_SHAPE = TypeAdapter(WrittenParameters)


def read_parameters(text: str) -> Parameters:
    """Raises ParameterError unless the text is blank, or gives values for names."""
    if not text.strip():
        return {}
    try:
        parameters = _SHAPE.validate_python(Document(text).value)
    except FileError as error:
        raise ParameterError(str(error)) from error
    except ValidationError:
        parameters = {}
    if not parameters:
        raise ParameterError(
            "Give each parameter a line, with a colon and a space after its name: “n: 2 to 6”."
        )
    return parameters


def parameters_text(parameters: Parameters) -> str:
    return "\n".join(f"{key}: {_written(definition)}" for key, definition in parameters.items())


def _written(definition: Definition) -> str:
    if isinstance(definition, str):
        return definition if re.fullmatch(r"\w[\w ,.]*\w", definition) else _quoted(definition)
    items = (_quoted(each) if isinstance(each, str) else _written(each) for each in definition)
    return f"[{', '.join(items)}]"


def _quoted(value: str) -> str:
    return value if re.fullmatch(r"\w+", value) else json.dumps(value, ensure_ascii=False)
