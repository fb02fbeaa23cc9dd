"""The `pivotwise` command."""

import argparse
import io
import json
import os
import sys
import time
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from pivotwise.app.export.latex import document
from pivotwise.app.jsonable import jsonable
from pivotwise.solver.engine.rules import RULES
from pivotwise.solver.errors import PivotwiseError
from pivotwise.solver.formats.decoding import MAX_BYTES
from pivotwise.solver.formats.files import read_file
from pivotwise.solver.options import BOUNDS, STARTS, Options
from pivotwise.solver.reports.catalogue import REPORTS, appendix
from pivotwise.solver.session import session_on
from pivotwise.solver.typeset import plain
from pivotwise.solver.views.log import step_log
from pivotwise.solver.views.notation import PRESETS, VIEWS, Style
from pivotwise.solver.walk import Walk


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or (words[0].startswith("--") and words[0] not in ("--help", "--version")):
        words.insert(0, "serve")
    args = _parser().parse_args(words)
    if isinstance(sys.stdout, io.TextIOWrapper) and sys.stdout.encoding.lower() != "utf-8":
        sys.stdout.reconfigure(encoding="utf-8")  # Windows pipes would refuse ≤ and ÷.
    try:
        args.run(args)
    except PivotwiseError as error:
        return _fail(f"{args.file}: {error}" if "file" in args else str(error))
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        return _fail(f"{error.filename}: {error.strerror}.")
    except KeyboardInterrupt:
        return 130
    return 0


def _fail(message: str) -> int:
    print(f"pivotwise: {message}", file=sys.stderr)
    return 1


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "pivotwise", description="The simplex method, one exact pivot at a time."
    )
    parser.add_argument("--version", action="version", version=version("pivotwise"))
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    serve = commands.add_parser("serve", help="serve the web app (the default)")
    serve.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
    serve.add_argument("--port", type=int, help="default: the first free one from 8000")
    serve.add_argument("--workers", type=int, default=1, help="processes; default: 1")
    serve.add_argument("--database", metavar="URL", help="sqlite:///file or postgresql://…")
    serve.add_argument("--no-browser", action="store_true", help="do not open the browser")
    serve.set_defaults(run=_serve)

    solving = argparse.ArgumentParser(add_help=False)
    solving.add_argument("file", metavar="FILE", help="the problem; - reads standard input")
    for name, choices in (("rule", RULES), ("start", STARTS), ("bounds", BOUNDS)):
        solving.add_argument(f"--{name}", choices=list(choices))
    solving.add_argument("--basis", nargs="+", metavar="NAME", help="the first basic variables")

    solving.add_argument("--seed", type=int, help="of the random rule")
    solving.add_argument("--view", choices=list(VIEWS))
    solving.add_argument("--preset", choices=list(PRESETS), default="default", help="a notation")
    solving.add_argument(
        "--working", action="store_true", help="add the arithmetic behind the view"
    )
    solving.add_argument(
        "--report", nargs="+", choices=list(REPORTS), default=[], help="sections to add"
    )

    solve = commands.add_parser("solve", parents=[solving], help="print the steps and the result")
    solve.add_argument("--json", action="store_true", help="print only the result, as JSON")
    solve.set_defaults(run=_solve)

    export = commands.add_parser("export", parents=[solving], help="write the step log to a file")
    export.add_argument(
        "-o", "--output", type=Path, required=True, metavar="OUT", help=".tex or .txt"
    )
    export.set_defaults(run=_export)
    return parser


def _serve(args: argparse.Namespace) -> None:
    from pivotwise.app.server import serve  # The web stack is slow to import.

    serve(args.host, args.port, args.workers, args.database, not args.no_browser)


def _solved(args: argparse.Namespace) -> tuple[Walk, float]:
    with sys.stdin.buffer if args.file == "-" else open(args.file, "rb") as file:
        problem, _ = read_file(file.read(MAX_BYTES + 1), args.file)
    given = {name: getattr(args, name) for name in ("rule", "start", "bounds", "basis", "seed")}
    began = time.perf_counter()
    walk = Walk(problem, Options.of({k: v for k, v in given.items() if v is not None}))
    walk.run(on_cycle="bland", free_first=_style(args).free_first)
    return walk, time.perf_counter() - began


def _solve(args: argparse.Namespace) -> None:
    walk, seconds = _solved(args)
    if not args.json:
        print(_text(walk, _style(args), args.report), end="")
        return
    for notice in walk.problem.notices:
        print(f"pivotwise: note: {notice}", file=sys.stderr)
    session = session_on(walk)
    result = {
        "status": session.status,
        "objective": session.objective,
        "solution": session.solution,
        "certificate": session.certificate,
        "pivots": sum(step.kind == "pivot" for step in session.log),
        "seconds": round(seconds, 6),
    }
    print(json.dumps(jsonable(result)))


def _style(args: argparse.Namespace) -> Style:
    return Style.of(args.view, args.working, args.preset)


def _text(walk: Walk, style: Style, reports: Sequence[str]) -> str:
    return plain.blocks([*step_log(walk, style), *appendix(walk, style, reports)]) + "\n"


def _export(args: argparse.Namespace) -> None:
    writer = {".tex": document, ".txt": _text}.get(args.output.suffix.lower())
    if writer is None:
        raise SystemExit(f"pivotwise: {args.output}: the name must end in .tex or .txt.")
    if args.output.resolve() == Path(args.file).resolve():
        raise SystemExit(f"pivotwise: {args.output}: that would overwrite the problem.")
    args.output.write_text(writer(_solved(args)[0], _style(args), args.report), encoding="utf-8")
