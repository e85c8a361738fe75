"""Rewrites the stored functions' SQL: DuckDB's macros and the Postgres extension.

A released extension script stays as it is: a new release adds its own beside it.
"""

from sqlsampler._engines import having, installer_for


def files():
    installers = [installer_for(dialect) for dialect in having("installer")]
    return {path: text for installer in installers for path, text in installer.generated().items()}


if __name__ == "__main__":
    for path, text in files().items():
        path.write_text(text, encoding="utf-8")
