"""The one URL builder."""

from dataclasses import dataclass
from urllib.parse import urlencode

from fastapi import Request


@dataclass(frozen=True)
class Urls:
    root: str = ""  # The prefix under which a proxy serves the app.

    @classmethod
    def of(cls, request: Request) -> "Urls":
        return cls(request.scope.get("root_path", ""))

    def __call__(self, path: str, /, **query: object) -> str:
        """Parameters that are None or False are left out."""
        given = {
            k: 1 if v is True else v for k, v in query.items() if v is not None and v is not False
        }
        return f"{self.root}{path}?{urlencode(given, doseq=True)}" if given else self.root + path

    def static(self, path: str) -> str:
        return self(f"/static/{path}")
