"""What every request passes first: only keypeg's own page, on this machine, is served."""

from typing import Any

from tornado.web import Finish, RequestHandler, stream_request_body

from keypeg.web.limits import MAX_REQUEST_BYTES

LOOPBACK = "127.0.0.1"

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
    "require-trusted-types-for 'script'"
)
_HEADERS = {
    "Content-Security-Policy": _POLICY,
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def own_hosts(port: int) -> set[str]:
    names = {LOOPBACK, "localhost"}
    hosts = {f"{name}:{port}" for name in names}
    return hosts | names if port == 80 else hosts


@stream_request_body  # so that a request is refused before its body is read
class GuardedHandler(RequestHandler):
    def set_default_headers(self) -> None:
        self.clear_header("Server")
        for name, value in _HEADERS.items():
            self.set_header(name, value)

    def prepare(self) -> None:
        self.body = bytearray()
        headers = self.request.headers
        # Another site can point its own name at this machine, but the browser then sends that name.
        host = headers.get("Host", "").lower()
        if host not in self.settings["hosts"]:
            raise self.refusal(403, f"keypeg web answers to {LOOPBACK} and localhost only")
        needs_origin = self.request.method != "GET" or "Origin" in headers
        if needs_origin and headers.get("Origin") != f"http://{host}":
            raise self.refusal(403, "keypeg web answers to its own page only")
        length = headers.get("Content-Length", "")
        if length.isdecimal() and float(length) > MAX_REQUEST_BYTES:
            megabytes = MAX_REQUEST_BYTES // 2**20
            raise self.refusal(413, f"the request is past the limit of {megabytes} MB")

    def data_received(self, chunk: bytes) -> None:
        self.body += chunk

    def refusal(self, status: int, reason: str) -> Finish:
        self.set_status(status)
        return Finish({"error": reason})

    def write_error(self, status_code: int, **kwargs: Any) -> None:
        self.finish({"error": f"keypeg web could not serve the request (status {status_code})"})
