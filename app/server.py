"""Running the web app under uvicorn."""

import os
import socket
import threading
import time
import webbrowser

import uvicorn

from pivotwise.app.storage.database import DatabaseError, connect, default_url
from pivotwise.app.web import DATABASE_VARIABLE
from pivotwise.solver.errors import PivotwiseError

USUAL_PORTS = range(8000, 8020)


def serve(host: str, port: int | None, workers: int, database: str | None, browser: bool) -> None:
    if workers < 1:
        raise PivotwiseError("bad-option", "--workers must be at least 1.")
    url = os.environ[DATABASE_VARIABLE] = database or default_url()
    try:
        connect(url).dispose()  # Once, before any workers race to make the tables.
    except DatabaseError as error:
        raise PivotwiseError("bad-database", str(error)) from None
    port = _free_port(host, port)
    reachable = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    address = f"http://[{reachable}]:{port}" if ":" in reachable else f"http://{reachable}:{port}"
    threading.Thread(
        target=_announce, args=(reachable, port, address, browser), daemon=True
    ).start()
    uvicorn.run(
        "pivotwise.app.web:create_app",
        factory=True,
        host=host,
        port=port,
        workers=workers,
        log_level="warning",
        access_log=False,  # A solver session's address is its key.
    )


def _free_port(host: str, wanted: int | None) -> int:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in USUAL_PORTS if wanted is None else [wanted]:
        try:
            with socket.create_server((host, port), family=family) as probe:
                return int(probe.getsockname()[1])
        except (OSError, OverflowError) as error:
            cause = str(getattr(error, "strerror", error)).partition(" (")[0]
    message = f"Cannot listen on {host}, port {port}: {cause}. Try another --port or --host."
    raise PivotwiseError("cannot-listen", message)


def _announce(host: str, port: int, address: str, browser: bool) -> None:
    """Wait until the server listens, so that the first page does not fail."""
    for _ in range(600):
        try:
            socket.create_connection((host, port), timeout=1).close()
        except OSError:
            time.sleep(0.05)
            continue
        print(f"Pivotwise is at {address}  (Ctrl+C stops it)", flush=True)
        if browser:
            webbrowser.open(address)
        return
