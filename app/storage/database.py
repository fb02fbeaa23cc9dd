"""The tables, and opening a database whose format this release understands."""

from typing import Any

import sqlalchemy as sa
from platformdirs import user_data_path
from sqlalchemy.exc import ArgumentError, DBAPIError

FORMAT = 1

metadata = sa.MetaData()

formats = sa.Table("pivotwise_format", metadata, sa.Column("version", sa.Integer, primary_key=True))

sessions = sa.Table(
    "sessions",
    metadata,
    sa.Column("id", sa.String(32), primary_key=True),
    sa.Column("problem", sa.Text, nullable=False),
    sa.Column("name", sa.Text, nullable=False),
    sa.Column("settings", sa.Text, nullable=False),  # Options, notes and practice.
    sa.Column("cursor", sa.Integer, nullable=False),
    sa.Column("tip", sa.Integer, nullable=False),
    sa.Column("revision", sa.Integer, nullable=False),
    sa.Column("changed", sa.BigInteger, nullable=False, index=True),  # Unix time.
    sa.Column("watch", sa.String(32), unique=True),  # The id in its watch link.
    sa.Column("showing", sa.Text, nullable=False, default=""),
)

moves = sa.Table(
    "moves",
    metadata,
    sa.Column("session", sa.ForeignKey("sessions.id"), primary_key=True),
    sa.Column("node", sa.Integer, primary_key=True, autoincrement=False),
    sa.Column("parent", sa.Integer, nullable=False),
    sa.Column("record", sa.Text, nullable=False),
)


class DatabaseError(Exception):
    """The database cannot be used. The message is for the operator."""


def default_url() -> str:
    folder = user_data_path("pivotwise", appauthor=False, ensure_exists=True)
    return f"sqlite:///{folder / 'sessions.db'}"


def connect(url: str) -> sa.Engine:
    engine = _engine(url)
    try:
        _prepare(engine)
    except DBAPIError as error:
        raise DatabaseError(f"The database {engine.url} cannot be used: {error.orig}.") from None
    return engine


def _engine(url: str) -> sa.Engine:
    try:
        address = sa.make_url(url)
    except (ArgumentError, ValueError):
        raise DatabaseError("Give the database as sqlite:///file or postgresql://….") from None
    if address.drivername == "sqlite" and address.database not in (None, "", ":memory:"):
        engine = sa.create_engine(address, connect_args={"timeout": 10}, max_overflow=-1)
        sa.event.listen(engine, "connect", _tune_sqlite)
        return engine
    if address.drivername not in ("postgresql", "postgres"):
        raise DatabaseError("Give the database as sqlite:///file or postgresql://….")
    try:
        return sa.create_engine(address.set(drivername="postgresql+psycopg"), pool_pre_ping=True)
    except ImportError:
        raise DatabaseError("PostgreSQL needs its driver: pip install 'psycopg[binary]'.") from None


def _tune_sqlite(connection: Any, _: object) -> None:
    # With a write-ahead log, this still keeps each commit if the process is killed.
    connection.execute("PRAGMA synchronous = NORMAL")


def _prepare(engine: sa.Engine) -> None:
    with engine.connect() as connection:
        known = sa.inspect(connection).has_table(formats.name)
        version = connection.scalar(sa.select(sa.func.max(formats.c.version))) if known else None
        if version is not None and version > FORMAT:
            raise DatabaseError(
                f"The database {engine.url} has format {version}, and this release reads up to "
                f"{FORMAT}. It is unchanged. Upgrade Pivotwise to open it."
            )
        if engine.name == "sqlite":
            connection.exec_driver_sql("PRAGMA journal_mode = WAL")
        if version is None:
            metadata.create_all(connection)
            connection.execute(formats.insert().values(version=FORMAT))
        connection.commit()
