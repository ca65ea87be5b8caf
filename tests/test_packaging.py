import shutil
import subprocess
import sys
import zipfile

from tests.support.folders import REPOSITORY

CODE_FOLDERS = ("dbt_project", "docs", "flows", "python_models", "schemas")


def test_a_wheel_holds_every_file_under_one_name(tmp_path):
    source = tmp_path / "source"
    skipped = shutil.ignore_patterns(".*", "build", "logs", "target", "*.egg-info", "*.duckdb", "__pycache__")
    shutil.copytree(REPOSITORY, source, symlinks=True, ignore=skipped)
    expected = {
        f"pandalus/{path.relative_to(source).as_posix().removeprefix('pandalus/')}"
        for folder in ("pandalus", *CODE_FOLDERS)
        for path in (source / folder).rglob("*")
        if path.is_file()
    }
    script = "from setuptools.build_meta import build_wheel; build_wheel('dist')"
    subprocess.run([sys.executable, "-c", script], cwd=source, check=True, capture_output=True)
    with zipfile.ZipFile(next(source.glob("dist/*.whl"))) as wheel:
        assert {name for name in wheel.namelist() if ".dist-info/" not in name} == expected
