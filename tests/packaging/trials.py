"""Install attitude in each way, outside the checkout, and run its main job.

Usage: trials.py [install] [deb] [fetch] [wheel] [git]

install and deb use what is in build/. The others compile the last commit afresh; wheel and git
need pip, pybind11 and scikit-build-core in this Python. Without names, every trial that can run
here does. Nothing is installed outside a temporary folder.
"""

import importlib.util
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"
# As data/make_sample.py has it, for the first sample.
POINTING = "83.633100 22.014500 270.000000"
PYTHON_JOB = """
import libattitude, sys
assert libattitude.__file__.startswith(sys.argv[1]), libattitude.__file__
found = libattitude.load("sample.fits").pointing([700000000.0])
print(f"{found.ra[0]:.6f} {found.dec[0]:.6f} {found.roll[0]:.6f}")
"""


def run(*command, fails=False, **variables):
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    environment |= {key: str(value) for key, value in variables.items()}
    command = [str(word) for word in command]
    result = subprocess.run(command, env=environment, capture_output=True, text=True)
    if bool(result.returncode) != fails:
        sys.exit(f"$ {shlex.join(command)}\n{result.stdout}{result.stderr}")
    return result.stderr if fails else result.stdout.strip()


def expect(found, wanted):
    if found != wanted:
        sys.exit(f"found {found!r}, not {wanted!r}")


def commit():
    return run("git", "-C", ROOT, "rev-parse", "HEAD")


def try_program(prefix):
    run(prefix / "bin/attitude", "process", "sample.fits", "-o", "product.fits", "--overwrite")
    answer = run(prefix / "bin/attitude", "at", "product.fits", "--time", "700000000")
    expect(answer.split()[-4:-1], [f"{float(angle):.8f}" for angle in POINTING.split()])


def try_package(python, prefix, **variables):
    expect(run(python, "-c", PYTHON_JOB, prefix, **variables), POINTING)
    expect(len(list(prefix.rglob("libattitude/py.typed"))), 1)


def without_cfitsio():
    """Variables under which pkg-config knows only what attitude::attitude needs."""
    folder = Path("few-packages").absolute()
    folder.mkdir()
    for name in "libhwy", "erfa":
        found = run("sh", "-c", f"pkg-config --variable=pcfiledir {name} || true")
        if found:
            (folder / f"{name}.pc").write_text(Path(found, f"{name}.pc").read_text())
    # conda's pkg-config is a script that puts the environment's packages back on the path.
    program = shutil.which("pkg-config.bin") or "pkg-config"
    return {"PKG_CONFIG_LIBDIR": folder, "PKG_CONFIG_PATH": "", "PKG_CONFIG": program}


def try_consumer(folder, *options, with_io, **variables):
    run("cmake", "-S", "consumer", "-B", folder, "-G", "Ninja", *options, **variables)
    run("cmake", "--build", folder, "--parallel", os.cpu_count(), **variables)
    expect(run(f"{folder}/from_memory"), "20.000000")
    expect("cfitsio" in run("ldd", f"{folder}/from_memory") and not with_io, False)
    expect(Path(folder, "from_file").exists(), with_io)
    if with_io:
        expect(run(f"{folder}/from_file", "sample.fits"), POINTING)


def install():
    """cmake --install, moved elsewhere; then find_package and pkg-config."""
    run("cmake", "--install", BUILD, "--prefix", "first")
    prefix = Path("first").rename("moved").absolute()
    try_program(prefix)
    for header in (prefix / "include").rglob("*.hpp"):
        for name in re.findall(r'#include [<"](.+)[>"]', header.read_text()):
            public = (
                re.fullmatch(r"[a-z_]+|Eigen/\w+", name) or (prefix / "include" / name).exists()
            )
            expect(bool(public) or f"{header} includes {name}", True)

    found, hidden = f"-DCMAKE_PREFIX_PATH={prefix}", without_cfitsio()
    try_consumer("whole", found, "-DCOMPONENTS=io", with_io=True)
    try_consumer("core", found, with_io=False, **hidden)
    message = run("cmake", "consumer", "-B", "no", found, "-DCOMPONENTS=io", fails=True, **hidden)
    expect("attitude::io needs CFITSIO" in message, True)

    [pc] = prefix.rglob("attitude-io.pc")
    path = f"{pc.parent}:{os.environ.get('PKG_CONFIG_PATH', '')}"
    flags = run("pkg-config", "--cflags", "--libs", "attitude-io", PKG_CONFIG_PATH=path)
    run(os.environ.get("CXX", "c++"), "-std=c++20", "consumer/from_file.cpp", *shlex.split(flags))
    expect(run("./a.out", "sample.fits", LD_LIBRARY_PATH=pc.parents[1]), POINTING)


def deb():
    """The Debian package, unpacked: its dependencies, program, Python package and libraries."""
    run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", Path.cwd())
    [package] = Path().glob("*.deb")
    depends = run("dpkg-deb", "--field", package, "Depends")
    names = {item.split()[0] for item in depends.split(", ")}
    for start in "libcfitsio1", "liberfa1", "libeigen3-dev", "python3-numpy":
        expect(any(name.startswith(start) for name in names) or f"no {start} in {depends}", True)
    run("apt-get", "--simulate", "install", package.absolute())
    run("dpkg-deb", "--extract", package, "root")
    prefix = Path("root/usr").absolute()
    try_program(prefix)
    try_package("/usr/bin/python3", prefix, PYTHONPATH=prefix / "lib/python3/dist-packages")
    try_consumer("whole", f"-DCMAKE_PREFIX_PATH={prefix}", with_io=True)


def fetch():
    """FetchContent, on a system without CFITSIO."""
    options = f"-DREPOSITORY={ROOT.as_uri()}", f"-DTAG={commit()}", "-DCMAKE_UNITY_BUILD=ON"
    try_consumer("core", *options, with_io=False, **without_cfitsio())


def pip(*arguments):
    """In a fresh environment over this one. With ccache, wheel and git compile only once."""
    if not Path("venv").exists():
        run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "venv")
    options = ["--no-index", "--no-deps", "--no-build-isolation", "-Cbuild-dir=build"]
    if shutil.which("ccache"):
        options.append("-Ccmake.define.CMAKE_CXX_COMPILER_LAUNCHER=ccache")
    variables = {"TMPDIR": Path.cwd(), "CCACHE_BASEDIR": Path.cwd()}
    variables["CMAKE_BUILD_PARALLEL_LEVEL"] = os.cpu_count()
    run("venv/bin/python", "-m", "pip", *arguments, *options, **variables)


def try_environment():
    prefix = Path("venv").absolute()
    try_program(prefix)
    try_package(prefix / "bin/python", prefix)
    tests = ROOT / "tests/libattitude/python"
    run(prefix / "bin/python", "-m", "pytest", "-q", tests, ATTITUDE_BIN=prefix / "bin")


def wheel():
    """A wheel, whose sources are then removed. The Python tests run on it."""
    run("git", "clone", "--no-checkout", ROOT, "source")
    run("git", "-C", "source", "checkout", commit())
    pip("wheel", "./source")
    shutil.rmtree("source")
    pip("install", *Path().glob("*.whl"))
    try_environment()


def git():
    """pip install git+file://..."""
    pip("install", f"git+{ROOT.as_uri()}@{commit()}")
    try_environment()


def main():
    can_pip = all(importlib.util.find_spec(n) for n in ("pip", "pybind11", "scikit_build_core"))
    can_deb = shutil.which("dpkg-shlibdeps") and not os.environ.get("CONDA_PREFIX")
    trials = {install: True, deb: can_deb, fetch: True, wheel: can_pip, git: can_pip}
    by_name = {trial.__name__: trial for trial in trials}
    if not set(sys.argv[1:]) <= set(by_name):
        sys.exit(__doc__)
    for name in sys.argv[1:] or by_name:
        if not sys.argv[1:] and not trials[by_name[name]]:
            print(f"{name:8} skipped: its tools are not here")
            continue
        start = time.monotonic()
        with tempfile.TemporaryDirectory() as scratch:
            os.chdir(scratch)
            shutil.copy(ROOT / "data/sample.fits", ".")
            shutil.copytree(ROOT / "tests/packaging/consumer", "consumer")
            by_name[name]()
            os.chdir(ROOT)
        print(f"{name:8} passed in {time.monotonic() - start:.0f} s", flush=True)


if __name__ == "__main__":
    main()
