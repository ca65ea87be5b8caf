"""Settings of the databases that feed a workspace, and of those that it feeds."""

from typing import Annotated

from pydantic import AfterValidator, ConfigDict, Field

from pandalus.settings.base import Name, Section


def _check_variable(name: str) -> str:
    if not (name.isascii() and name.isidentifier()):
        raise ValueError("give the name of an environment variable that holds the address, never the address itself")
    return name


EnvironmentVariable = Annotated[str, AfterValidator(_check_variable)]


class ExternalDatabase(Section):
    name: Name
    url_env: EnvironmentVariable
    timeout_s: Annotated[int, Field(ge=1)] = 900


class SourceConnection(ExternalDatabase):
    source: str
    query: Annotated[str, Field(pattern=r"\S")]
    partition_by: str | None = None


class Destination(ExternalDatabase):
    model_config = ConfigDict(serialize_by_alias=True)

    # `schema` is a method of pydantic's.
    schema_name: Name = Field("pandalus", alias="schema")
    confidential: bool = False
