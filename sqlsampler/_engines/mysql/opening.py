"""Opens MariaDB and MySQL from a URL. Its options are PyMySQL's, with MySQL's ssl_mode."""

import ssl
from typing import Any

from sqlalchemy import URL

from sqlsampler._connection.urls import UrlOptions, given, missing_extra, one_answer
from sqlsampler._dialect import Dialect
from sqlsampler._engines.mysql.driver import MySQL
from sqlsampler._errors import EngineError, UsageError

_TEXTS = ("host", "user", "unix_socket", "bind_address", "collation", "sql_mode", "init_command")
_NUMBERS = ("port", "connect_timeout", "read_timeout", "write_timeout", "max_allowed_packet")
# Whether each demands TLS, a certificate that can be verified, and the host's name in it.
_SSL_MODES = {
    "disabled": (False, None, None),
    "preferred": (None, None, None),
    "required": (True, None, None),
    "verify_ca": (True, True, False),
    "verify_identity": (True, True, True),
}


def open_url(dialect: Dialect, url: URL, writable: bool) -> MySQL:
    try:
        import pymysql
    except ImportError:
        raise missing_extra(dialect, "PyMySQL", "mysql") from None
    options = UrlOptions(url.set(query={x.replace("-", "_"): y for x, y in url.query.items()}))
    # Any other character set would turn some of the source's characters into question marks.
    options.choice("charset", dict.fromkeys(("utf8mb4", "utf8mb3", "utf8")))
    options.choice("use_unicode", dict.fromkeys(("true", "1")))
    arguments: dict[str, Any] = {
        "charset": "utf8mb4",
        "autocommit": True,
        **url.translate_connect_args(username="user"),
        **given(**{name: options.text(name) for name in _TEXTS}),
        **given(**{name: options.number(name) for name in (*_NUMBERS, "client_flag")}),
        **given(**{x: options.flag(x) for x in ("autocommit", "local_infile", "binary_prefix")}),
        **given(
            password=options.text("password", "passwd"),
            database=options.text("database", "db"),
            program_name=options.text("program_name"),
            read_default_file=options.file("read_default_file"),
            read_default_group=options.text("read_default_group"),
        ),
        **_tls(options),
    }
    options.refuse_rest(dialect)
    if max(arguments.get("password") or " ") > "\xff":
        # PyMySQL would spell it in Latin-1.
        arguments["password"] = arguments["password"].encode()
    try:
        return MySQL(dialect, pymysql.connect(**arguments), owned=True)
    except (ValueError, OverflowError) as error:
        raise UsageError(f"PyMySQL refuses an option of --db: {error}.") from None
    except (pymysql.Error, OSError, RuntimeError) as error:
        raise EngineError(f"Cannot connect to {dialect.title}: {error.args[-1]}") from None


def _tls(options: UrlOptions) -> dict[str, Any]:
    """Make the context here: given some mixtures of these options, PyMySQL verifies nothing."""
    wanted, verifies, checks_name = options.choice("ssl_mode", _SSL_MODES) or (None, None, None)
    ca, folder, cert, key = (options.file(f"ssl_{x}") for x in ("ca", "capath", "cert", "key"))
    password, ciphers = options.text("ssl_key_password"), options.text("ssl_cipher")
    by_option = options.flag("ssl_verify_identity"), options.flag("ssl_check_hostname")
    checks_name = one_answer("the server's name", checks_name, *by_option)
    by_flag = options.flag("ssl_verify_cert")
    verifies = one_answer("verifying", verifies, by_flag, checks_name or None)
    implied = any((ca, folder, cert, key, ciphers, verifies)) or None
    disabled = options.flag("ssl_disabled")
    wanted = one_answer("TLS", wanted, options.flag("ssl"), implied, False if disabled else None)
    one_answer("TLS", disabled, True if wanted is False else None)
    if not wanted:
        # With nothing said, PyMySQL uses TLS if the server offers it.
        return {"ssl_disabled": wanted is False}
    if (key or password) and not cert:
        raise UsageError("In --db, ssl_key needs ssl_cert.")
    try:
        context = ssl.create_default_context(cafile=ca, capath=folder)
        if cert:
            context.load_cert_chain(cert, key, password or "")
        if ciphers:
            context.set_ciphers(ciphers)
    except OSError as error:
        raise UsageError(f"The certificates or ciphers of --db cannot be used: {error}") from None
    # The certificates that MySQL makes for itself fail the strict rules of Python 3.13.
    context.verify_flags &= ~ssl.VERIFY_X509_STRICT
    verifies = bool(ca or folder) if verifies is None else verifies
    context.check_hostname = verifies and checks_name is not False
    context.verify_mode = ssl.CERT_REQUIRED if verifies else ssl.CERT_NONE
    return {"ssl": context}
