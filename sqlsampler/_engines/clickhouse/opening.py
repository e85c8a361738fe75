"""Opens ClickHouse from a URL. Its options are clickhouse-connect's, and the server's settings."""

from typing import Any

from sqlalchemy import URL

from sqlsampler._connection.urls import (
    UrlOptions,
    given,
    missing_extra,
    one_answer,
    read_only_error,
)
from sqlsampler._dialect import Dialect
from sqlsampler._engines.clickhouse.driver import ClickHouse
from sqlsampler._errors import EngineError, UsageError

_PROTOCOLS = {"http": False, "https": True}
_TEXTS = ("password", "access_token", "client_name", "session_id", "tz_source", "tz_mode")
_PROXIES = ("http_proxy", "https_proxy", "proxy_path")
_NUMBERS = ("connect_timeout", "send_receive_timeout", "query_retries")
_FLAGS = ("autogenerate_session_id", "autogenerate_query_id", "form_encode_query_params")


def open_url(dialect: Dialect, url: URL, writable: bool) -> ClickHouse:
    try:
        import clickhouse_connect
    except ImportError:
        raise missing_extra(dialect, "clickhouse-connect", "clickhouse") from None
    options = UrlOptions(url)
    if url.get_backend_name() == "chdb":
        arguments = {"dsn": url.set(drivername="chdb", query={}).render_as_string()}
    else:
        arguments = _over_http(url, options)
    arguments |= given(database=options.text("database"))
    settings = {name.removeprefix("ch_"): value for name, value in options.rest().items()}
    if writable and settings.get("readonly", "0") != "0":
        raise read_only_error()

    def connect() -> Any:
        return clickhouse_connect.get_client(**arguments, settings=dict(settings))  # type: ignore[arg-type]

    try:
        driver = ClickHouse(dialect, connect(), owned=True)
    except (clickhouse_connect.driver.exceptions.ClickHouseError, ImportError, OSError) as error:
        reason = str(error).strip().partition("\n")[0].replace(url.password or "\0", "***")
        raise EngineError(f"Cannot connect to ClickHouse: {reason}") from None
    except (TypeError, ValueError) as error:
        raise UsageError(f"clickhouse-connect refuses an option of --db: {error}") from None
    driver.reconnect = connect
    for name in settings.keys() - driver.connection.server_settings.keys():
        # The client would pass these on or drop them, as it is configured.
        if name not in driver.connection.valid_transport_settings:
            driver.close()
            raise UsageError(
                f"--db cannot honour the option {name!r}: it is no ClickHouse setting."
            )
    return driver


def _over_http(url: URL, options: UrlOptions) -> dict[str, Any]:
    transport = url.drivername.partition("+")[2]
    if transport not in ("", "connect", *_PROTOCOLS):
        raise UsageError(
            f"--db speaks HTTP to ClickHouse, so it cannot open {url.drivername}://. Write "
            "clickhouse+https://user@host:8443/database, or clickhouse://user@host:8123/database."
        )
    said = [options.choice(name, _PROTOCOLS) for name in ("protocol", "interface")]
    # SQLAlchemy's ClickHouse dialects call any HTTP +http, and ask for TLS by an option.
    secure = one_answer("TLS", transport == "https" or None, options.flag("secure"), *said)
    secure = url.port in (443, 8443) if secure is None else secure
    verify = options.flag("verify")
    tls = given(
        **{name: options.file(name) for name in ("client_cert", "client_cert_key")},
        ca_cert="certifi" if url.query.get("ca_cert") == "certifi" else options.file("ca_cert"),
        server_host_name=options.text("server_host_name"),
        tls_mode=options.choice("tls_mode", {x: x for x in ("mutual", "strict", "proxy")}),
    )
    options.text("ca_cert")
    if not secure and (verify or tls.keys() - {"server_host_name"}):
        raise UsageError("--db has options for TLS, but does not ask for it. Add secure=true.")
    return {
        **url.translate_connect_args(),
        "interface": "https" if secure else "http",
        "secure": secure,
        "verify": verify is not False,
        **tls,
        **given(**{name: options.text(name) for name in (*_TEXTS, *_PROXIES)}),
        **given(**{name: options.number(name) for name in _NUMBERS}),
        **given(**{name: options.flag(name) for name in _FLAGS}),
        **given(
            username=options.text("username", "user", "user_name"),
            compress=options.text("compress", "compression"),
        ),
    }
