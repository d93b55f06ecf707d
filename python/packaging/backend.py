"""Builds the package for pip (PEP 517) with the project's own CMake build, so it needs no network.

CMAKE_ARGS adds options for CMake, and NERODE_PYTHON_BUILD names the build folder, which is kept for the next time.
"""
import base64
import hashlib
import importlib.util
import io
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCES = ["CMakeLists.txt", "README.md", "pyproject.toml", "certificates", "checker", "cmake", "db", "docs", "formats",
           "host", "python", "workflows"]
PROJECT = (ROOT / "CMakeLists.txt").read_text(encoding="utf-8")
VERSION, SUMMARY = re.findall(r'project\(nerode VERSION (\S+).*?DESCRIPTION "(.*?)"', PROJECT, re.DOTALL)[0]
METADATA = f"Metadata-Version: 2.1\nName: nerode\nVersion: {VERSION}\nSummary: {SUMMARY}\nRequires-Python: >=3.10\n"


def get_requires_for_build_wheel(config_settings: object = None) -> list[str]:
    """pybind11 comes from the package index only if the system has none."""
    has_own = any(Path(prefix, "include/pybind11/pybind11.h").exists() for prefix in ("/usr", "/usr/local"))
    return [] if has_own else ["pybind11>=2.9"]


def compiled_module() -> Path:
    folder = Path(os.environ.get("NERODE_PYTHON_BUILD", ROOT / f"build-python-{sysconfig.get_config_var('SOABI')}"))
    interpreter = Path(sys.base_prefix, "bin", f"python{sysconfig.get_python_version()}")
    options = ["-DNERODE_PYTHON=ON", "-DNERODE_PROGRAM=OFF", "-DNERODE_TESTS=OFF",
               f"-DPython_EXECUTABLE={interpreter if interpreter.exists() else sys.executable}"]
    if (found := importlib.util.find_spec("pybind11")) and found.origin:
        options.append(f"-Dpybind11_DIR={Path(found.origin).parent / 'share/cmake/pybind11'}")
    if shutil.which("cmake") is None:
        sys.exit("Nerode needs CMake, a C++20 compiler and some libraries; docs/python.md lists them.")
    options += shlex.split(os.environ.get("CMAKE_ARGS", ""))
    subprocess.run(["cmake", "-S", ROOT, "-B", folder, *options], check=True)
    subprocess.run(["cmake", "--build", folder, "--target", "_core", "--parallel", str(len(os.sched_getaffinity(0)))],
                   check=True)
    return folder / "python" / f"_core{sysconfig.get_config_var('EXT_SUFFIX')}"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    python = "cp" + sysconfig.get_python_version().replace(".", "")
    tag = f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    info = f"nerode-{VERSION}.dist-info"
    package = [compiled_module(), *sorted(path for path in (ROOT / "python/nerode").iterdir() if path.is_file())]
    files = {f"nerode/{path.name}": path.read_bytes() for path in package}
    files[f"{info}/METADATA"] = METADATA.encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: nerode\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    record = ""
    for name, data in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
        record += f"{name},sha256={digest},{len(data)}\n"
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    path = Path(wheel_directory, f"nerode-{VERSION}-{tag}.whl")
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as wheel:
        for name, data in files.items():
            wheel.writestr(name, data)
    return path.name


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: object = None) -> str:
    folder = Path(metadata_directory, f"nerode-{VERSION}.dist-info")
    folder.mkdir()
    (folder / "METADATA").write_text(METADATA, encoding="utf-8")
    return folder.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    top = f"nerode-{VERSION}"
    with tarfile.open(Path(sdist_directory, f"{top}.tar.gz"), "w:gz") as archive:
        for name in SOURCES:
            archive.add(ROOT / name, f"{top}/{name}")
        entry = tarfile.TarInfo(f"{top}/PKG-INFO")
        entry.size = len(METADATA.encode())
        archive.addfile(entry, io.BytesIO(METADATA.encode()))
    return f"{top}.tar.gz"
