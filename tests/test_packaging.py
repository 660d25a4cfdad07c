"""xlec installed as a stranger would install it, in a new environment outside the checkout."""

import subprocess
import sys
from pathlib import Path

import pytest

from xlec.hosts.xlsx.workbook import read_workbook

pytestmark = pytest.mark.packaging
ROOT = Path(__file__).parents[1]


def run(*command, cwd):
    done = subprocess.run([*map(str, command)], cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("route", ["wheel", "sdist", "git"])
def test_installed_copy_is_whole_and_does_the_first_jobs(route, tmp_path):
    run(sys.executable, "-m", "venv", "env", cwd=tmp_path)
    python, xlec = (tmp_path / "env" / "bin" / name for name in ("python", "xlec"))
    if route == "git":
        source = f"git+{ROOT.as_uri()}"
    else:
        run(python, "-m", "pip", "install", "build", cwd=tmp_path)
        run(python, "-m", "build", f"--{route}", "--outdir", "dist", ROOT, cwd=tmp_path)
        [source] = (tmp_path / "dist").iterdir()
    run(python, "-m", "pip", "install", "--no-compile", source, cwd=tmp_path)

    package = Path(run(python, "-c", "import xlec; print(xlec.__file__)", cwd=tmp_path).strip())
    assert package.is_relative_to(tmp_path)
    committed = run("git", "ls-tree", "-r", "--name-only", "HEAD", "xlec", cwd=ROOT).splitlines()
    assert "xlec/py.typed" in committed
    assert [name for name in committed if not (package.parents[1] / name).is_file()] == []

    assert "30.09" in run(xlec, "demo", cwd=tmp_path)
    for add_in in ("xlec.xlam", "xlec.oxt"):
        run(xlec, "addin", "-o", add_in, cwd=tmp_path)
    run(xlec, "sample", "company", "insurer", cwd=tmp_path)
    options = ["--from", "insurer/company.toml", "--lang", "es" if route == "wheel" else "en"]
    run(xlec, "new", "company", *options, "-o", "company.xlsx", cwd=tmp_path)
    made, shipped = (
        read_workbook((folder / "company.xlsx").read_bytes())
        for folder in (tmp_path, ROOT / "workbooks")
    )
    assert made.value("solvency_ratio") == pytest.approx(shipped.value("solvency_ratio"))
