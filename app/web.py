"""The web app, put together."""

import os
from importlib.metadata import version

from fastapi import FastAPI
from starlette.middleware.gzip import GZipMiddleware
from starlette.staticfiles import StaticFiles

from pivotwise.app import failures
from pivotwise.app.assets import STATIC
from pivotwise.app.guard import Guard
from pivotwise.app.routes import (
    analysis,
    exporting,
    forks,
    home,
    library,
    practice,
    reading,
    reference,
    sessions,
    sharing,
    stepping,
    teaching,
)
from pivotwise.app.storage.database import connect, default_url
from pivotwise.app.storage.store import Store

DATABASE_VARIABLE = "PIVOTWISE_DATABASE"  # How worker processes learn the database's URL.


def create_app(database: str | None = None) -> FastAPI:
    app = FastAPI(
        title="Pivotwise",
        version=version("pivotwise"),
        summary="The simplex method, one exact pivot at a time.",
        docs_url=None,  # The stock pages load their scripts from other hosts.
        redoc_url=None,
    )
    app.state.store = Store(connect(database or os.environ.get(DATABASE_VARIABLE) or default_url()))
    # In the order of matching: a solver session's moves take any last word, so they come late.
    pages = (reference, sharing, practice, exporting, library, forks, stepping, home)
    for module in (*pages, sessions, reading, analysis, teaching):
        app.include_router(module.router)
    app.include_router(teaching.generator)
    app.mount("/static", StaticFiles(directory=STATIC))
    failures.install(app)
    app.add_middleware(GZipMiddleware, compresslevel=5)
    app.add_middleware(Guard)
    return app
