import subprocess
import sys

PROBE = """
import importlib, pkgutil, sys
import pivotwise.solver as solver
for module in pkgutil.walk_packages(solver.__path__, "pivotwise.solver."):
    importlib.import_module(module.name)
print(*sys.modules)
"""


def test_the_solver_imports_nothing_of_the_web_or_the_database():
    loaded = set(subprocess.check_output([sys.executable, "-c", PROBE], text=True).split())
    assert "pivotwise.solver.geometry.scene" in loaded
    assert not loaded & {"pivotwise.app", "fastapi", "starlette", "jinja2", "sqlalchemy", "sqlite3"}
