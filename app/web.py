"""The web app, put together."""

import os
from importlib.metadata import version

from fastapi import FastAPI
from starlette.middleware.gzip import GZipMiddleware
from starlette.staticfiles import StaticFiles

from pivotwise.app import failures
from pivotwise.app.assets import STATIC
from pivotwise.app.guard import Guard
from pivotwise.app.routes import analysis, forks, home, reading, reference, sessions, stepping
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
    for module in (reference, stepping, forks, home, sessions, reading, analysis):
        app.include_router(module.router)
    app.mount("/static", StaticFiles(directory=STATIC))
    failures.install(app)
    app.add_middleware(GZipMiddleware, compresslevel=5)
    app.add_middleware(Guard)
    return app
