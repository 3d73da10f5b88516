from typing import TYPE_CHECKING

from django.db import models

from assignments.database.letter_case import caseless

if TYPE_CHECKING:
    _TextField = models.TextField[str, str]
else:
    _TextField = models.TextField


class CaselessUsernameField(_TextField):
    """A column that holds the username without its letter case.

    It follows the username whenever its row is written, by `bulk_create` too, which never calls `save`.
    """

    def pre_save(self, model_instance: models.Model, add: bool) -> str:
        value = caseless(model_instance.serializable_value("username"))
        setattr(model_instance, self.attname, value)
        return value
