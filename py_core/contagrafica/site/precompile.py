"""Run by the build under Pyodide, whose bytecode the host's Python cannot write.

Compiles the ZIP archives in /work/source into /work/compiled, and lists in /work/modules.txt the
modules that ordinary use of the page imports.
"""

import sys

sys.dont_write_bytecode = True
sys.path.insert(0, "/work/source/core.zip")

_CODECS = ("utf_8_sig", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1252", "cp437", "latin_1", "ascii")
_ONLY_FOR_THE_EVENT_LOOP = (
    "asyncio.",
    "concurrent",
    "logging",
    "ssl",
    "_ssl",
    "socket",
    "selectors",
    "subprocess",
    "tempfile",
)


def modules_in_use(core_modules: list[str]) -> list[str]:
    for name in [*core_modules, *(f"encodings.{codec}" for codec in _CODECS)]:
        __import__(name)
    sys.modules.setdefault("sitecustomize", sys)  # Ours exists only in the page's archive.
    return sorted(name for name in sys.modules if not name.startswith(_ONLY_FOR_THE_EVENT_LOOP))


def compile_archive(name: str) -> None:
    import importlib.util
    import marshal
    import zipfile

    with zipfile.ZipFile(f"/work/source/{name}") as source, zipfile.ZipFile(f"/work/compiled/{name}", "w") as target:
        for member in source.namelist():
            data = source.read(member)
            if member.endswith(".py"):
                # Pyodide builds its own classes from their docstrings; other modules can lose theirs.
                level = 0 if "pyodide" in member else 2
                code = compile(data, member, "exec", dont_inherit=True, optimize=level)
                member, data = member + "c", importlib.util.MAGIC_NUMBER + b"\1\0\0\0" + bytes(8) + marshal.dumps(code)
            target.writestr(zipfile.ZipInfo(member), data)


def main() -> None:
    import os

    with open("/work/core-modules.txt") as listed:
        used = modules_in_use(listed.read().split())
    with open("/work/modules.txt", "w") as output:
        output.write("\n".join(used))
    for name in os.listdir("/work/source"):
        compile_archive(name)


if __name__ == "__main__":
    main()
