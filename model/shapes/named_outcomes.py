"""An object of which only the ways to land are known."""

from dataclasses import dataclass
from typing import ClassVar

from model.errors import InputError
from model.shapes.shape import Shape, check_outcome_count
from model.text import _, one_line, shown_name


@dataclass(frozen=True)
class NamedOutcomes(Shape):
    """An object without geometry, such as a drawing pin. No model applies."""

    names: tuple[str, ...]
    kind: ClassVar[str] = "named"
    goes_by_names: ClassVar[bool] = True

    def __post_init__(self) -> None:
        object.__setattr__(self, "names", tuple(map(one_line, self.names)))
        check_outcome_count(len(self.names))
        if not all(self.names) or len({name.casefold() for name in self.names}) < len(self.names):
            raise InputError(_("Each outcome needs a name of its own."))

    @property
    def outcome_count(self) -> int:
        return len(self.names)

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(shown_name("\n".join(self.names)).split("\n"))

    @property
    def fair(self) -> None:
        return None

    def describe(self) -> str:
        return _("Object with {count} named outcomes").format(count=len(self.names))
