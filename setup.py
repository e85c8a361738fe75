"""Adds the compiled plugin to the package, where it compiles. pyproject.toml has the rest."""

import runpy
import subprocess
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.bdist_wheel import bdist_wheel
from setuptools.command.build_ext import build_ext

PLUGIN = runpy.run_path("plugin/build.py")


class BuildPlugin(build_ext):
    def run(self) -> None:
        root = "." if self.editable_mode or self.inplace else self.build_lib
        folder = Path(root, PLUGIN["IN_PACKAGE"])
        for engine, file in PLUGIN["FILES"].items():
            try:
                PLUGIN["build"](engine, folder)
            except (OSError, subprocess.CalledProcessError) as error:
                (folder / file).unlink(missing_ok=True)  # An earlier build's is out of date.
                self.warn(f"No plugin for {engine}, which will draw in plain SQL: {error}")


class ForOnePlatform(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class ForAnyPython(bdist_wheel):
    """The plugin is loaded by the engines, and uses nothing of Python's."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


setup(cmdclass={"build_ext": BuildPlugin, "bdist_wheel": ForAnyPython}, distclass=ForOnePlatform)
